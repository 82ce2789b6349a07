// SPDX-License-Identifier: MIT
#include "dbus/update_reader.h"

#include <fmt/core.h>

#include "lib/base/refusal.h"

namespace segmentd::bus {
namespace {

constexpr std::string_view integer_types = "ynqiuxt";

/* One key's value. */
class ValueReader {
public:
	ValueReader(const std::string &key, const sdbus::Variant &variant)
		: key_(key), type_(variant.peekValueType()), message_(sdbus::createPlainMessage())
	{
		variant.serializeTo(message_);
		message_.seal();
		message_.rewind(true);
		message_.enterVariant(type_.c_str());
	}

	void read(std::string &text) { expect("s").message_ >> text; }
	void read(bool &flag) { expect("b").message_ >> flag; }
	void read(Names &names) { expect("as").message_ >> names; }
	void read(std::map<std::string, bool> &flags) { expect("a{sb}").message_ >> flags; }
	void read(uint64_t &value) { value = expect("u", "an integer").whole<uint64_t>(0); }
	void read(ByteCells &cells) { cells = expect("ay").list<uint8_t>(0); }
	void read(Cells &cells) { cells = expect("aq").list<Cell>(0); }

	void read(Number &number)
	{
		if (type_ == "d")
			message_ >> number.emplace<double>();
		else
			number = expect("u", "a number").integer(0);
	}

	void read(std::vector<Cells> &frames)
	{
		expect("aay").enter(0);
		for (Cells cells = list<Cell>(1); message_; cells = list<Cell>(1))
			frames.push_back(cells);
	}

	void read(std::map<Output, bool> &segments)
	{
		expect("a(uub)").enter(0);
		for (; message_.enterStruct(type_.substr(2, 3).c_str()); message_.exitStruct()) {
			const Output output{whole<unsigned>(2), whole<unsigned>(3)};

			message_ >> segments[output];
		}
	}

	void read(std::map<std::string, uint64_t> &values)
	{
		expect("a{su}").enter(0);
		for (std::string name; message_.enterDictEntry(type_.substr(2, 2).c_str());
		     message_.exitDictEntry()) {
			message_ >> name;
			values[name] = whole<uint64_t>(3);
		}
	}

	template <typename Value>
	void read(std::optional<Value> &value)
	{
		read(value.emplace());
	}

private:
	[[noreturn]] void refuse(const std::string &cause) const
	{
		throw Refusal(Refusal::invalid_args, key_ + " " + cause);
	}

	ValueReader &expect(std::string_view wanted, const char *in_words = nullptr)
	{
		const auto loosely = [](char type) {
			return integer_types.find(type) == integer_types.npos ? type : 'u';
		};

		if (!std::ranges::equal(type_, wanted, {}, loosely, loosely))
			refuse(fmt::format("has type {}; it must be {}", type_,
					   in_words ? in_words : wanted));
		return *this;
	}

	/* Each `at` is the place of the next value's type in the signature. */
	bool enter(size_t at) { return !!message_.enterContainer(type_.c_str() + at + 1); }

	template <typename Narrow, typename Wide>
	Number take()
	{
		Narrow value{};

		message_ >> value;
		return Wide{value};
	}

	Number integer(size_t at)
	{
		static constexpr std::array takers = {&ValueReader::take<uint8_t, uint64_t>,
						      &ValueReader::take<int16_t, int64_t>,
						      &ValueReader::take<uint16_t, uint64_t>,
						      &ValueReader::take<int32_t, int64_t>,
						      &ValueReader::take<uint32_t, uint64_t>,
						      &ValueReader::take<int64_t, int64_t>,
						      &ValueReader::take<uint64_t, uint64_t>};

		return (this->*takers.at(integer_types.find(type_[at])))();
	}

	template <typename Unsigned>
	Unsigned whole(size_t at)
	{
		const Number number = integer(at);
		const int64_t *signed_value = std::get_if<int64_t>(&number);
		const uint64_t value = signed_value ? static_cast<uint64_t>(*signed_value)
						    : std::get<uint64_t>(number);

		if (signed_value && *signed_value < 0)
			refuse(fmt::format("is {}; it cannot be negative", *signed_value));
		if (!std::in_range<Unsigned>(value))
			refuse(fmt::format("holds {}; the most is {}", value,
					   std::numeric_limits<Unsigned>::max()));
		return static_cast<Unsigned>(value);
	}

	/* If there is no further list, the message turns false. */
	template <typename Unsigned>
	std::vector<Unsigned> list(size_t at)
	{
		std::vector<Unsigned> items;

		if (!enter(at))
			return items;
		for (auto item = whole<Unsigned>(at + 1); message_; item = whole<Unsigned>(at + 1))
			items.push_back(item);
		message_.clearFlags();
		message_.exitContainer();
		return items;
	}

	const std::string &key_;
	const std::string type_;
	sdbus::PlainMessage message_;
};

} // namespace

Update read_update(const std::map<std::string, sdbus::Variant> &changes)
{
	Update update;

	for (const auto &change : changes) {
		Names others;
		bool known = false;

		for_each_key([&](const char *name, auto member) {
			if (change.first != name)
				return;
			ValueReader(change.first, change.second).read(update.*member);
			known = true;
		});
		if (known)
			continue;
		for_each_key([&](const char *name, auto) { others.emplace_back(name); });
		throw Refusal(Refusal::invalid_args,
			      fmt::format("there is no change {}; the changes are {}",
					  quote(change.first), join(others)));
	}
	return update;
}

} // namespace segmentd::bus
