// SPDX-License-Identifier: MIT
#pragma once

#include <poll.h>

#include <functional>
#include <set>

#include "lib/client/client.h"

namespace sdbus {
class IConnection;
}

namespace segmentd {

class KeptLayer;

/* What has happened during a wait. */
struct News {
	std::vector<HeardKey> keys{};
	/* The paths of the panels where someone has pressed a key, even a grabbed one. */
	std::set<std::string> touched{};
	/* For each layer that a key has closed, by its path, that key. */
	std::map<std::string, std::string> closed{};
	/* The values of a question that is followed. */
	Names steps{};
	/* The daemon or a panel has come or gone. */
	bool panels_changed = false;
	bool countdown_finished = false;
};

/*
 * A client that stays, through the daemon's restarts. Its first call may start the service. Once
 * it has seen a daemon, no call starts one that somebody has stopped.
 */
class Session : public Client {
public:
	explicit Session(bool session_bus);
	~Session();

	/* For calls to other services. wait() also handles their replies and signals. */
	sdbus::IConnection &connection();
	/* The socket to the bus. */
	int descriptor();
	/* Sends later calls to the daemon that runs now. Returns false if none does. */
	bool attach();
	/*
	 * Makes the calls. If the daemon or the panel is away, it returns why, and does not throw.
	 */
	std::optional<std::string> attempt(const std::function<void()> &calls);

	/*
	 * Closes the session's layers there that are no KeptLayer's. A daemon that has stalled
	 * still opens a layer after the call has timed out.
	 */
	void close_stray_layers(const PanelInfo &panel);
	/* From now on, wait() returns the key events of all panels. */
	void listen();
	/* Call it after listen(), so that these switches turn unknown if the daemon dies. */
	void note_switches(const PanelInfo &panel);
	void follow_touches();
	/* From now on, a wait ends when a layer closes, or its keys or its question change. */
	void follow_layers();
	/* From now on, a change to that content ends a wait. */
	void follow_content(const std::string &path);
	/* From now on, that layer's question ends a wait, and wait() returns its steps. */
	void follow_question(const std::string &layer);
	/*
	 * Waits for a signal, one of the descriptors or the deadline. Then tends the kept layers.
	 */
	News wait(std::span<pollfd> others, Time deadline);

private:
	friend class KeptLayer;
	struct Signals;

	/* A layer that has yet to be closed. */
	struct Closing {
		std::string panel;
		std::string path;

		bool operator==(const Closing &) const = default;
	};

	void watch(const std::string &rule, const std::function<void()> &handler);
	void finish_closing(const Closing &layer);
	void tend_layers();

	std::unique_ptr<Signals> signals_;
	std::vector<KeptLayer *> layers_;
	std::vector<Closing> closing_;
	Time next_tending_ = never;
};

/* A layer that the daemon keeps. If it is lost all the same, the session opens it again. */
class KeptLayer {
public:
	/* Called for a new and empty layer, and whenever the panel has come back. */
	using Prepare = std::function<void(const PanelInfo &, bool is_new)>;

	/* With no priority, it is a background. */
	KeptLayer(Session &session, std::optional<int32_t> priority, Prepare prepare);
	KeptLayer(const KeptLayer &) = delete;
	KeptLayer &operator=(const KeptLayer &) = delete;
	/* It closes in the session's next wait, or with the session. */
	~KeptLayer();

	const std::string &path() const { return path_; }
	bool is_prepared() const { return is_prepared_; }
	void open(const PanelInfo &panel);
	/* Closes it now, or else as soon as its panel is back. */
	void close();

private:
	friend class Session;

	void tend();
	void prepare(const PanelInfo &panel);
	void leave_to_session();

	Session &session_;
	const std::optional<int32_t> priority_;
	const Prepare prepare_;
	std::string panel_;
	std::string path_;
	bool is_prepared_ = false;
};

} // namespace segmentd
