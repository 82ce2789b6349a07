// SPDX-License-Identifier: MIT
#pragma once

#include "protocol/driver.h"

/* The CMS1621's whole command table. docs/chips.md says why the driver uses only part of it. */
namespace segmentd::lcd_command {

constexpr uint8_t sys_dis = 0x00;
constexpr uint8_t sys_en = 0x01;
constexpr uint8_t lcd_off = 0x02;
constexpr uint8_t lcd_on = 0x03;
constexpr uint8_t timer_dis = 0x04;
constexpr uint8_t wdt_dis = 0x05;
constexpr uint8_t timer_en = 0x06;
constexpr uint8_t wdt_en = 0x07;
constexpr uint8_t tone_off = 0x08;
constexpr uint8_t tone_on = 0x09;
constexpr uint8_t clr_timer = 0x0c;
constexpr uint8_t clr_wdt = 0x0e;
constexpr uint8_t xtal = 0x14;
constexpr uint8_t rc = 0x18;
constexpr uint8_t ext = 0x1c;
constexpr uint8_t tone_4k = 0x40;
constexpr uint8_t tone_2k = 0x60;
constexpr uint8_t irq_dis = 0x80;
constexpr uint8_t irq_en = 0x88;
constexpr uint8_t test = 0xe0;
constexpr uint8_t normal = 0xe3;

constexpr uint8_t bias(Bias level, const Mode &mode)
{
	return 0x20 | mode.code | (level == Bias::third ? 1 : 0);
}

/* F1 to F128 are 0 to 7. */
constexpr uint8_t time_base(uint8_t log2_hertz)
{
	return 0xa0 | log2_hertz;
}

} // namespace segmentd::lcd_command
