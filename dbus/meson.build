# SPDX-License-Identifier: MIT
# A header for each interface, since a file pays in compiler memory for every one that it sees.
adaptors = []
# See arguments.h.
list_methods = '/<method name="(Ask|Beep|CheckQuestion|CloseOn|GrabKeys|Preview|SetDigits|Update|WriteRam)"/,/<.method>/d; '
foreach name : ['Display', 'Keypad', 'Layer', 'Lcd', 'Manager', 'Panel', 'Simulator']
  one = custom_target(
    input: 'io.segmentd1.xml',
    output: name + '.xml',
    command: ['sed', '-nE', list_methods + '/node>/p; /<interface name=.*[.]' + name + '"/,/<.interface>/p', '@INPUT@'],
    capture: true,
  )
  adaptors += custom_target(
    input: one,
    output: name + '_adaptor.h',
    command: [find_program('sdbus-c++-xml2cpp', native: true), '@INPUT@', '--adaptor=@OUTPUT@'],
  )
endforeach
alias_target('adaptors', adaptors)

bus_server = declare_dependency(
  link_with: static_library(
    'bus_server',
    adaptors,
    'answers.cpp',
    'arguments.cpp',
    'backlog.cpp',
    'display.cpp',
    'interfaces.cpp',
    'keypad.cpp',
    'layer.cpp',
    'lcd.cpp',
    'object.cpp',
    'panel.cpp',
    'server.cpp',
    'simulator.cpp',
    'systemd_jobs.cpp',
    dependencies: [headers['dbus'], core, client],
  ),
  dependencies: [headers['dbus'], core, client],
)

install_data('io.segmentd1.xml', install_dir: datadir / 'dbus-1' / 'interfaces')
policy_dir = get_option('policydir')
if policy_dir != 'no'
  install_data('io.segmentd1.conf', install_dir: policy_dir == '' ? bus_dir / 'system.d' : prefix / policy_dir)
endif
