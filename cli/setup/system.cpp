// SPDX-License-Identifier: MIT
#include "cli/setup/system.h"

#include <csignal>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/common/config_change.h"
#include "lib/board/catalog.h"
#include "lib/client/client.h"

namespace segmentd::cli {

std::string choose_config(bool session, const std::string &given)
{
	if (!given.empty())
		return given;
	try {
		return Client(session).config_path();
	} catch (const std::runtime_error &) {
		/* The daemon's absence is reported later: a lack of root may explain it. */
		return default_config_path();
	}
}

void require_root_for(const std::filesystem::path &file, const std::string &command)
{
	if (!ConfigChange::may_write(file))
		throw std::runtime_error("cannot write to " + file.parent_path().string() +
					 "; this needs root: run \"sudo segctl " + command + "\"");
}

bool systemctl(Names arguments)
{
	std::vector<char *> words;
	posix_spawnattr_t attributes;
	sigset_t none;
	pid_t child = 0;
	int status = -1;

	arguments.insert(arguments.begin(), "systemctl");
	for (std::string &argument : arguments)
		words.push_back(argument.data());
	words.push_back(nullptr);
	/* It would inherit the signals that are blocked here. */
	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	if (posix_spawnp(&child, words[0], nullptr, &attributes, words.data(), environ) == 0)
		waitpid(child, &status, 0);
	posix_spawnattr_destroy(&attributes);
	return status == 0;
}

} // namespace segmentd::cli
