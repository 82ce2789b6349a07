# SPDX-License-Identifier: MIT
adaptors = custom_target(
  input: 'io.segmentd1.xml',
  output: 'adaptors.h',
  command: [find_program('sdbus-c++-xml2cpp', native: true), '@INPUT@', '--adaptor=@OUTPUT@'],
)

bus_server = declare_dependency(
  link_with: static_library(
    'bus_server',
    adaptors,
    'backlog.cpp',
    'display.cpp',
    'keypad.cpp',
    'layer.cpp',
    'lcd.cpp',
    'object.cpp',
    'panel.cpp',
    'server.cpp',
    'simulator.cpp',
    'update_reader.cpp',
    dependencies: [headers['dbus'], core, client],
  ),
  dependencies: [headers['dbus'], core, client],
)

install_data('io.segmentd1.xml', install_dir: datadir / 'dbus-1' / 'interfaces')
install_data('io.segmentd1.conf', install_dir: bus_dir / 'system.d')
install_data('io.segmentd1.service', install_dir: bus_dir / 'system-services')
