# SPDX-License-Identifier: MIT
status_parts = declare_dependency(
  link_with: static_library(
    'status_parts',
    'config.cpp',
    'dimmer.cpp',
    'errand.cpp',
    'follower.cpp',
    'host.cpp',
    'host_events.cpp',
    'presenter.cpp',
    'round.cpp',
    'source.cpp',
    dependencies: [headers['status'], client],
  ),
  dependencies: [headers['status'], client],
)
