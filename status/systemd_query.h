// SPDX-License-Identifier: MIT
#pragma once

#include "lib/client/connection.h"

namespace segmentd::status {

constexpr const char *systemd_path = "/org/freedesktop/systemd1";
constexpr const char *systemd_manager = "org.freedesktop.systemd1.Manager";

/* Something that systemd is asked whenever it may have changed. It never waits for the reply. */
class SystemdQuery {
public:
	SystemdQuery(const SystemdQuery &) = delete;
	SystemdQuery &operator=(const SystemdQuery &) = delete;
	virtual ~SystemdQuery() = default;

	void run(Time now);
	Time next_run() const { return is_asking_ ? never : next_run_; }

protected:
	using Take = std::function<void(sdbus::MethodReply &)>;

	explicit SystemdQuery(sdbus::IConnection &connection);

	/* Makes the first call. Each reply's Take may make another. */
	virtual void begin(Time now) = 0;
	/* Returns true if this error is an answer, and so no reason to ask again. */
	virtual bool take_error(const std::string & /* name */) { return false; }

	/* Has it asked again soon. */
	void doubt();
	bool is_asking() const { return is_asking_; }
	/* Without this, systemd sends no signals. */
	void subscribe();
	sdbus::Slot follow(const std::string &rule,
			   const std::function<void(sdbus::Message &)> &hear);
	sdbus::MethodCall manager_call(const char *method);
	void ask(const sdbus::MethodCall &call, const Take &take);
	void ask_property(const std::string &path, const char *interface, const char *name,
			  const std::function<void(const sdbus::Variant &)> &take);

private:
	void attempt(const std::function<void()> &step);
	void fail(const std::string &error);

	sdbus::IConnection &connection_;
	/* A message has its own path, so this serves for calls to any object. */
	const std::unique_ptr<sdbus::IProxy> manager_;
	std::vector<sdbus::Slot> matches_;
	Time began_{};
	Time next_run_{};
	bool is_asking_ = false;
};

} // namespace segmentd::status
