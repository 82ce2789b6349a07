# SPDX-License-Identifier: MIT
project(
  'segmentd',
  'cpp',
  version: '0.6.0',
  license: 'MIT',
  meson_version: '>=1.0',
  # The system bus reads no policy from /usr/local.
  default_options: ['prefix=/usr', 'cpp_std=c++20', 'warning_level=2', 'buildtype=debugoptimized'],
)

add_project_arguments('-Wnon-virtual-dtor', language: 'cpp')
if meson.get_compiler('cpp').get_id() == 'gcc'
  # Notes on an ARM ABI change of GCC 7, which concerns no library in use here.
  add_project_arguments('-Wno-psabi', language: 'cpp')
endif

# Each program uses only a part of the libraries. The rest would lie between its pages, and be resident too.
add_project_arguments('-ffunction-sections', language: 'cpp')
add_project_link_arguments('-Wl,--gc-sections', language: 'cpp')

# No target has the top of the tree on its include path. Each folder's headers are reached through
# a directory that holds a link to that folder alone, and only its dependents are given that.
headers = {}
foreach folder : ['protocol', 'backends', 'lib', 'daemon', 'dbus', 'cli', 'status', 'tests']
  view = meson.project_build_root() / 'include' / folder
  run_command('mkdir', '-p', view, check: true)
  run_command('ln', '-sfn', meson.project_source_root() / folder, view / folder, check: true)
  headers += {folder: declare_dependency(compile_args: '-I' + view)}
endforeach

compiler = meson.get_compiler('cpp')
has_tzdb = compiler.links('#include <chrono>\nint main() { return !std::chrono::locate_zone("UTC"); }', args: '-std=c++20', name: 'tzdb')
zones = get_option('zones').allowed() and has_tzdb ? 'standard' : 'none'
cctz = dependency('', required: false)
if zones == 'none'
  cctz = compiler.find_library('cctz', has_headers: 'cctz/time_zone.h', required: get_option('zones'))
  zones = cctz.found() ? 'cctz' : 'none'
endif
has_status = get_option('status').allowed()

cli11 = dependency('CLI11')
fmt = dependency('fmt')
json = dependency('nlohmann_json')
libevdev = dependency('libevdev', include_type: 'system')
libgpiod = dependency('libgpiod', version: '>=1.6')
libsystemd = dependency('libsystemd')
ncurses = dependency('ncursesw', required: get_option('view'))
sdbus = dependency('sdbus-c++', version: '>=1.2')
spdlog = dependency('spdlog')
threads = dependency('threads')
tomlplusplus = dependency('tomlplusplus')
utf8proc = dependency('libutf8proc')

prefix = get_option('prefix')
bindir = prefix / get_option('bindir')
datadir = prefix / get_option('datadir')
libexecdir = prefix / get_option('libexecdir') / 'segmentd'
config_dir = prefix / get_option('sysconfdir') / 'segmentd'
board_dir = datadir / 'segmentd' / 'boards'
bus_dir = datadir / 'dbus-1'

# The fault campaign spends its time on the simulated wire. Unoptimised and under ASan, that takes
# longer than all the other tests together.
wire_options = get_option('b_sanitize').contains('address') ? ['optimization=2'] : []

subdir('protocol')
subdir('backends')
subdir('lib')
subdir('daemon')
subdir('dbus')
subdir('cli')
subdir('boards')
subdir('units')
subdir('docs')
subdir('examples')

# Here, so that the programs lie at the top of the build directory.
program = {'implicit_include_directories': false, 'install': true}
segmentd = executable(
  'segmentd',
  'daemon/main.cpp',
  'daemon/stages/command.cpp',
  dependencies: [bus_server, command_line],
  kwargs: program,
)
segctl = executable(
  'segctl',
  segctl_sources,
  dependencies: [board_tools, client, command_line, json, ncurses],
  kwargs: program,
)
if has_status
  subdir('status')
  segmentd_status = executable('segmentd-status', 'status/main.cpp', dependencies: [status_parts, command_line], kwargs: program)
endif

has_tests = get_option('tests') and has_status and ncurses.found() and zones != 'none'
summary({'view': ncurses.found(), 'status': has_status, 'zones': zones, 'man': scdoc.found(), 'tests': has_tests})
if has_tests
  subdir('tests')
endif
if get_option('fuzzers')
  subdir('tests/fuzz')
endif
