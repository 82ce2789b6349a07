// SPDX-License-Identifier: MIT
#include <cstdlib>

#include <gtest/gtest.h>

int main(int argc, char **argv)
{
	setenv("SEGMENTD_BOARDS", SOURCE_BOARDS, 1);
	testing::InitGoogleTest(&argc, argv);
	return RUN_ALL_TESTS();
}
