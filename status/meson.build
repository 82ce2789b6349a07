# SPDX-License-Identifier: MIT
status_parts = declare_dependency(
  link_with: static_library(
    'status_parts',
    'carousel.cpp',
    'config.cpp',
    'dimmer.cpp',
    'host.cpp',
    'host_events.cpp',
    'hours.cpp',
    'panel_tracker.cpp',
    'presenter.cpp',
    'reader.cpp',
    'runtime_file.cpp',
    'settings.cpp',
    'source.cpp',
    'systemd_query.cpp',
    'unit_watcher.cpp',
    'worker.cpp',
    'worker_pool.cpp',
    dependencies: [headers['status'], client, libsystemd],
  ),
  dependencies: [headers['status'], client],
)
