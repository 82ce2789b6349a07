# SPDX-License-Identifier: MIT
build_config = configuration_data()
build_config.set_quoted('SEGMENTD_VERSION', meson.project_version())
build_config.set_quoted('SEGMENTD_CONFIG_DIR', config_dir)
build_config.set_quoted('SEGMENTD_BOARD_DIR', board_dir)
build_config.set10('SEGMENTD_SDBUS_2', sdbus.version().version_compare('>=2'))
build_config.set10('SEGMENTD_HAS_STATUS', has_status)
configure_file(output: 'build_config.h', configuration: build_config)

# In two libraries, so that the status service loads nothing that only boards need.
base_dependencies = [
  headers['lib'],
  headers['backends'],
  declare_dependency(include_directories: '.'),
  protocol,
  cctz,
  fmt,
  libsystemd,
  spdlog,
  tomlplusplus,
  utf8proc,
]
base = declare_dependency(
  link_with: static_library(
    'base',
    'base/descriptor.cpp',
    'base/log.cpp',
    'base/strings.cpp',
    'board/board.cpp',
    'board/digit.cpp',
    'files/text_file.cpp',
    'files/toml.cpp',
    'files/value.cpp',
    'text/calendar.cpp',
    'text/field.cpp',
    'text/font.cpp',
    'text/layout.cpp',
    'text/number.cpp',
    'text/numerals.cpp',
    'text/reading.cpp',
    'text/timepiece.cpp',
    'text/zone_' + zones + '.cpp',
    'update/split.cpp',
    'update/update.cpp',
    dependencies: base_dependencies,
  ),
  dependencies: base_dependencies,
)

lib_dependencies = [base, backends, libevdev]
lib = declare_dependency(
  link_with: static_library(
    'shared',
    'board/catalog.cpp',
    'board/chip_hint.cpp',
    'board/output_parser.cpp',
    'board/parse_gestures.cpp',
    'board/parse_keys.cpp',
    'board/parse_lettering.cpp',
    'board/parse_wiring.cpp',
    'board/parser.cpp',
    'board/row.cpp',
    'config/assembly.cpp',
    'config/config.cpp',
    'config/host_parts.cpp',
    'config/panel_board.cpp',
    'config/panel_parser.cpp',
    'config/stages.cpp',
    'config/switches.cpp',
    'config/warnings.cpp',
    dependencies: lib_dependencies,
  ),
  dependencies: lib_dependencies,
)

client = declare_dependency(
  link_with: static_library(
    'client',
    'client/bus.cpp',
    'client/client.cpp',
    'client/connection.cpp',
    'client/kept_layer.cpp',
    'client/session.cpp',
    'client/values.cpp',
    dependencies: [base, sdbus],
  ),
  dependencies: [base, sdbus],
)

command_line = declare_dependency(
  link_with: static_library('command_line', 'base/command_line.cpp', dependencies: [base, cli11]),
  dependencies: base,
)
