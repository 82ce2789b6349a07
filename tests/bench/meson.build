# SPDX-License-Identifier: MIT
executable('textbook', 'textbook.cpp', dependencies: backends)
executable('load', 'load.cpp', dependencies: libsystemd)
executable('layout', 'layout.cpp', dependencies: lib)
executable('wear', 'wear.cpp', dependencies: core)
executable('relay', 'relay.cpp', dependencies: threads)
