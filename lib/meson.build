# SPDX-License-Identifier: MIT
build_config = configuration_data()
build_config.set_quoted('SEGMENTD_VERSION', meson.project_version())
build_config.set_quoted('SEGMENTD_CONFIG_DIR', config_dir)
build_config.set_quoted('SEGMENTD_BOARD_DIR', board_dir)
build_config.set10('SEGMENTD_SDBUS_2', sdbus.version().version_compare('>=2'))
configure_file(output: 'build_config.h', configuration: build_config)

lib_dependencies = [
  headers['lib'],
  declare_dependency(include_directories: '.'),
  protocol,
  backends,
  cctz,
  fmt,
  libevdev,
  libsystemd,
  spdlog,
  tomlplusplus,
  utf8proc,
]
lib = declare_dependency(
  link_with: static_library(
    'shared',
    'base/descriptor.cpp',
    'base/log.cpp',
    'base/strings.cpp',
    'board/board.cpp',
    'board/catalog.cpp',
    'board/digit.cpp',
    'board/output_parser.cpp',
    'board/parse_buttons.cpp',
    'board/parse_lettering.cpp',
    'board/parse_wiring.cpp',
    'board/parser.cpp',
    'config/config.cpp',
    'config/panel_parser.cpp',
    'files/text_file.cpp',
    'files/toml.cpp',
    'files/value.cpp',
    'text/calendar.cpp',
    'text/font.cpp',
    'text/layout.cpp',
    'text/number.cpp',
    'text/surface.cpp',
    'text/timepiece.cpp',
    'text/update.cpp',
    dependencies: lib_dependencies,
  ),
  dependencies: lib_dependencies,
)

client = declare_dependency(
  link_with: static_library(
    'client',
    'client/client.cpp',
    'client/connection.cpp',
    'client/systemd.cpp',
    dependencies: [lib, sdbus],
  ),
  dependencies: [lib, sdbus],
)
