# SPDX-License-Identifier: MIT
mapper = declare_dependency(
  link_with: static_library('mapper', 'map/mapper.cpp', 'map/sighting.cpp', dependencies: board),
  dependencies: board,
)

segctl = executable(
  'segctl',
  'art.cpp',
  'client.cpp',
  'draw.cpp',
  'main.cpp',
  'map/command.cpp',
  'report.cpp',
  'view.cpp',
  dependencies: [mapper, bus_connection, cli11, json, ncurses],
  install: true,
)

install_data(
  'segctl.bash',
  rename: 'segctl',
  install_dir: datadir / 'bash-completion' / 'completions',
)
