# SPDX-License-Identifier: MIT
foreach name : ['config', 'openvfd', 'text']
  executable('fuzz-' + name, name + '.cpp', dependencies: core, link_args: '-fsanitize=fuzzer')
endforeach
