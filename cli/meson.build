# SPDX-License-Identifier: MIT
board_tools = declare_dependency(
  link_with: static_library(
    'board_tools',
    'boards/openvfd.cpp',
    'boards/openvfd_settings.cpp',
    'boards/writer.cpp',
    'decode/decoder.cpp',
    'decode/vcd.cpp',
    'map/evidence.cpp',
    'map/mapper.cpp',
    'map/probes.cpp',
    'map/questions.cpp',
    'map/sighting.cpp',
    dependencies: [headers['cli'], lib],
  ),
  dependencies: [headers['cli'], lib],
)

segctl_sources = files(
  'art.cpp',
  'ask.cpp',
  'ask_command.cpp',
  'config_change.cpp',
  'decode/command.cpp',
  'draw.cpp',
  'drawing_commands.cpp',
  'glasses.cpp',
  'hint.cpp',
  'json.cpp',
  'keys.cpp',
  'main.cpp',
  'map/command.cpp',
  'map/live_panel.cpp',
  'pipe.cpp',
  'prompt.cpp',
  'report.cpp',
  'setup/draft.cpp',
  'setup/remove.cpp',
  'setup/system.cpp',
  'setup/wizard.cpp',
  'target.cpp',
  'view.cpp',
  ncurses.found() ? 'view_live.cpp' : 'view_absent.cpp',
  'words.cpp',
)

install_data(
  'segctl.bash',
  rename: 'segctl',
  install_dir: datadir / 'bash-completion' / 'completions',
)
