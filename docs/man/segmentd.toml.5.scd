segmentd.toml(5)

# NAME

segmentd.toml - the panels of segmentd

# SYNOPSIS

/etc/segmentd/segmentd.toml++
/etc/segmentd/conf.d/\*.toml++
/etc/segmentd/boards/\*.toml

# DESCRIPTION

Each panel is a TOML table:

```
[panel.front]
board = "tm1637-clock"
clk = 23
dio = 24
```

*segmentd --check* tests the files, and *systemctl reload segmentd* applies them.

# PANEL SETTINGS

*board*
	A name from *segctl boards*, or a path. Board settings may also stand in the panel's table.

*clk*, *dio*, *stb*, *backlight*
	Lines, by offset, name, or header pin as in "pin16". *gpiochip* is their chip's label, name or path.

*i2c*, *spi*, *address*
	A node of the kernel's in place of lines; the HT16K33's address.

*brightness*, *text*, *stop_text*, *stages*, *rotate*
	What the panel shows at start, after a stop, and in a boot or a shutdown; whether it is upside
	down.

*remember*
	Which of "brightness", "muted" and "power" last through a power cut. By default, the first two do.

*refresh_ms*, *poll_ms*, *debounce_ms*, *long_ms*, *repeat_delay_ms*, *repeat_ms*, *double_ms*
	Times for the refresh and the keys.

*host_keys*, *knobs*, *leds*, *buzzer*, *key_beep_ms*, *muted*
	Parts on the host's own lines or input devices, and the kernel's LEDs.

*switches*, *gestures*
	Keys that are levels, such as a door; holds and runs of taps that are keys of their own.

*idle*, *rename*, *reverse_modules*
	When it dims and goes dark; new names for keys and icons; the order of several modules, which
	are a list in one of *address*, *stb*, *dio* and *spi*.

*trust_clock*
	A clock blinks until NTP, an RTC or a person has set the time. With true, it does not.

*uinput*, *read_back*, *backend*
	Keys as an input device; a read after each write; "gpiod" or "sim".

# BOARD SETTINGS

*chip*, *description*, *digits*, *segments*, *transposed*, *digit*, *colons*, *fields*, *icons*,
*bars*, *glyphs*, *keys*, *chords*, *keycodes*, *grids*, *modules*, *seven_segment*, *commons*, *bias* and *half_period_us*.
/usr/share/segmentd/boards/example.toml.sample explains the wiring.

# SEE ALSO

/usr/share/doc/segmentd/configuration.md gives every default and limit, and panel.md beside it
explains the parts on the host.

*segmentd*(8), *segctl*(1)
