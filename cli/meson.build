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
  'ask_command.cpp',
  'commands/ask.cpp',
  'commands/keys.cpp',
  'commands/look.cpp',
  'common/config_change.cpp',
  'common/hint.cpp',
  'common/json.cpp',
  'common/prompt.cpp',
  'decode/command.cpp',
  'draw/draw.cpp',
  'draw/pipe.cpp',
  'draw/target.cpp',
  'drawing_commands.cpp',
  'main.cpp',
  'map/command.cpp',
  'map/live_panel.cpp',
  'setup/draft.cpp',
  'setup/remove.cpp',
  'setup/system.cpp',
  'setup/wizard.cpp',
  'view.cpp',
  'view/art.cpp',
  'view/configured_boards.cpp',
  ncurses.found() ? 'view/live.cpp' : 'view/absent.cpp',
  'common/words.cpp',
)

install_data(
  'segctl.bash',
  rename: 'segctl',
  install_dir: datadir / 'bash-completion' / 'completions',
)
