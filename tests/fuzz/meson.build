# SPDX-License-Identifier: MIT
foreach name : ['config', 'openvfd', 'text', 'vcd']
  executable('fuzz-' + name, name + '.cpp', dependencies: [headers['tests'], core, board_tools, status_parts], link_args: '-fsanitize=fuzzer')
endforeach
