# SPDX-License-Identifier: MIT
mapper = declare_dependency(
  link_with: static_library('mapper', 'map/mapper.cpp', 'map/sighting.cpp', dependencies: board),
  dependencies: board,
)

segctl_sources = files(
  'art.cpp',
  'client.cpp',
  'draw.cpp',
  'main.cpp',
  'map/command.cpp',
  'report.cpp',
  'view.cpp',
)

install_data(
  'segctl.bash',
  rename: 'segctl',
  install_dir: datadir / 'bash-completion' / 'completions',
)
