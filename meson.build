# SPDX-License-Identifier: MIT
project(
  'segmentd',
  'cpp',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'warning_level=2', 'buildtype=debugoptimized'],
)

add_project_arguments('-Wnon-virtual-dtor', language: 'cpp')
root = include_directories('.')

fmt = dependency('fmt')
libgpiod = dependency('libgpiod', version: '>=1.6')
threads = dependency('threads')

subdir('protocol')
subdir('backends')
