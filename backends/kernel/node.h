// SPDX-License-Identifier: MIT
/* A device node of one of the kernel's buses. */
#pragma once

#include <memory>
#include <string>
#include <vector>

namespace segmentd {

/* As the configuration gives it. */
struct KernelBus {
	enum Kind { i2c, spi };

	Kind kind;
	/* A path. For I2C it may also be an adapter's name. */
	std::string name;

	bool operator==(const KernelBus &) const = default;
	const char *setting() const { return kind == i2c ? "i2c" : "spi"; }
};

class Node {
public:
	virtual ~Node() = default;
	virtual const std::string &path() const = 0;
	/* An ioctl. Returns 0, or the error's number. */
	virtual int control(unsigned long request, void *argument) = 0;
};

/* Where sysfs is, with a slash at its end. Tests move it. */
std::string sysfs();

/*
 * The kernel lets any number of programs use a node. So each locks the byte of every address that
 * it uses, which needs no writable file system. Daemons share a lock, and a stage does not.
 */
struct NodeLock {
	std::vector<unsigned> addresses;
	bool is_exclusive = false;
};

/* These two throw a PinError that says what to do. The first opens nothing. */
std::string node_path(const KernelBus &bus);
std::unique_ptr<Node> open_node(const KernelBus &bus, const NodeLock &lock);

/* Throws a PinError. */
[[noreturn]] void fail(const Node &node, const char *what, int error);

} // namespace segmentd
