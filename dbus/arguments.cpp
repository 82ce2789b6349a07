// SPDX-License-Identifier: MIT
#include "dbus/arguments.h"

#include <bitset>

#include <fmt/format.h>

#include "lib/update/keys.h"

namespace segmentd::bus {
namespace {

constexpr std::string_view integer_types = "ynqiuxt";
/* The longest list that a panel can use is 1,024 frames of 32 cells. */
constexpr size_t most_items = 65536;

std::string decimal_text(std::integral auto whole)
{
	return std::to_string(whole);
}

std::string decimal_text(const Amount &amount)
{
	return amount.text;
}

/* With the 15 digits that a double is good for, so that 0.1 + 0.2 is 0.3. */
std::string decimal_text(double real)
{
	std::string text = fmt::format("{:.15g}", real);

	if (text.find('e') == text.npos)
		return text;
	text = fmt::format("{:.16f}", real);
	return text.substr(0, text.find_last_not_of('0') + 1);
}

/* Counts the items of one call. */
class Allowance {
public:
	void take(std::string_view name)
	{
		if (++taken_ > most_items)
			throw Refusal(Refusal::limits_exceeded,
				      fmt::format("{} is too long; a call may have {} items in all",
						  name, most_items));
	}

private:
	size_t taken_ = 0;
};

/* Reads the next value of a message, which has this type. */
class ValueReader {
public:
	ValueReader(std::string_view key, std::string type, sdbus::Message &message,
		    Allowance &allowance)
		: key_(key), type_(std::move(type)), message_(message), allowance_(allowance)
	{
	}

	void read(std::string &text) { expect("s").message_ >> text; }
	void read(bool &flag) { expect("b").message_ >> flag; }
	void read(uint64_t &value) { value = expect("u", "an integer").whole<uint64_t>(0); }
	void read(ByteCells &cells) { cells = expect("ay").list<uint8_t>(0); }
	void read(Cells &cells) { cells = expect("aq").list<Cell>(0); }

	void read(std::vector<uint32_t> &numbers) { numbers = expect("au").list<uint32_t>(0); }

	void read(Number &number)
	{
		if (type_ == "d")
			message_ >> number.emplace<double>();
		else if (type_ == "s")
			number = written_number();
		else
			number = expect("u", "a number").integer(0);
	}

	void read(Names &names)
	{
		expect("as").for_each_item(0, [&] {
			if (std::string name; message_ >> name)
				names.push_back(std::move(name));
		});
	}

	void read(std::vector<Cells> &frames)
	{
		expect("aay").for_each_item(0, [&] {
			if (Cells cells = list<Cell>(1); message_)
				frames.push_back(std::move(cells));
		});
	}

	void read(std::map<Output, bool> &segments)
	{
		expect("a(uub)").for_each_item(0, [&] {
			if (!message_.enterStruct(type_.substr(2, 3).c_str()))
				return;

			const Output output{whole<unsigned>(2), whole<unsigned>(3)};

			message_ >> segments[output];
			message_.exitStruct();
		});
	}

	void read(std::map<std::string, bool> &flags)
	{
		expect("a{sb}").for_each_entry([&](const std::string &name) {
			bool flag = false;

			message_ >> flag;
			flags.emplace(name, flag);
		});
	}

	void read(std::map<std::string, uint64_t> &values)
	{
		expect("a{su}").for_each_entry(
			[&](const std::string &name) { values[name] = whole<uint64_t>(3); });
	}

	void read(std::map<std::string, Times> &patterns)
	{
		expect("a{sau}").for_each_entry([&](const std::string &name) {
			ValueReader(key_, type_.substr(3, 2), message_, allowance_)
				.read(patterns[name]);
		});
	}

	void read(Update &update)
	{
		std::bitset<64> seen;

		for_each_entry([&](const std::string &key) { read_change(key, update, seen); });
	}

	void read(Amount &amount)
	{
		Number number;

		if (type_ == "s")
			return read(amount.text);
		read(number);
		amount.text =
			std::visit([](const auto &value) { return decimal_text(value); }, number);
	}

	void read(QuestionSpec &spec)
	{
		for_each_entry([&](const std::string &name) { read_option(name, spec); });
	}

	template <typename Value>
	void read(std::optional<Value> &value)
	{
		read(value.emplace());
	}

private:
	[[noreturn]] void refuse(const std::string &cause) const
	{
		throw Refusal(Refusal::invalid_args, fmt::format("{} {}", key_, cause));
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

	Number written_number()
	{
		std::string text;

		message_ >> text;
		if (const std::optional<Number> number = parse_number(trimmed(text)))
			return *number;
		refuse(fmt::format("is {}; it must be a number, such as -21.5", quote(text)));
	}

	void read_change(std::string_view name, Update &update, std::bitset<64> &seen)
	{
		const std::string type = next_variant_type(message_);
		size_t index = 0;
		bool known = false;

		message_.enterVariant(type.c_str());
		for_each_key(update_keys, [&]<typename Value>(const UpdateKey<Value> &key) {
			index++;
			if (name != key.name)
				return;

			Value value{};

			ValueReader(name, type, message_, allowance_).read(value);
			/* Of two entries with one key, the first counts. */
			if (!seen[index])
				update.*key.member = std::move(value);
			seen[index] = true;
			known = true;
		});
		if (!known)
			throw Refusal(Refusal::invalid_args,
				      fmt::format("there is no change {}; the changes are {}",
						  quote(name), join(key_names(update_keys))));
		message_.exitVariant();
	}

	void read_option(std::string_view name, QuestionSpec &spec)
	{
		const std::string type = next_variant_type(message_);
		Names options;

		message_.enterVariant(type.c_str());
		for_each_question_option([&](const char *option, auto member, const Names &) {
			options.emplace_back(option);
			if (name == option)
				ValueReader(name, type, message_, allowance_).read(spec.*member);
		});
		if (!std::ranges::count(options, name))
			throw Refusal(Refusal::invalid_args,
				      fmt::format("there is no option {}; the options are {}",
						  quote(name), join(options)));
		message_.exitVariant();
	}

	/*
	 * Each `at` is the place of the next value's type in the signature. A read past the end of
	 * a list turns the message false.
	 */
	void for_each_item(size_t at, const std::function<void()> &read_item)
	{
		if (!message_.enterContainer(type_.c_str() + at + 1))
			return;
		for (read_item(); message_; read_item())
			allowance_.take(key_);
		message_.clearFlags();
		message_.exitContainer();
	}

	void for_each_entry(const std::function<void(const std::string &)> &read_value)
	{
		for_each_item(0, [&] {
			std::string name;

			if (!message_.enterDictEntry(type_.substr(2, type_.size() - 3).c_str()))
				return;
			message_ >> name;
			read_value(name);
			message_.exitDictEntry();
		});
	}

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

	template <typename Unsigned>
	std::vector<Unsigned> list(size_t at)
	{
		std::vector<Unsigned> items;

		for_each_item(at, [&] {
			if (const auto item = whole<Unsigned>(at + 1); message_)
				items.push_back(item);
		});
		return items;
	}

	const std::string_view key_;
	const std::string type_;
	sdbus::Message &message_;
	Allowance &allowance_;
};

template <typename Value>
Value read_argument(sdbus::Message &message, const char *type)
{
	Allowance allowance;
	Value value{};

	ValueReader("the list", type, message, allowance).read(value);
	return value;
}

} // namespace

uint32_t Arguments::number()
{
	return static_cast<uint32_t>(read_argument<uint64_t>(message_, "u"));
}

ByteCells Arguments::bytes()
{
	return read_argument<ByteCells>(message_, "ay");
}

std::vector<uint32_t> Arguments::numbers()
{
	return read_argument<std::vector<uint32_t>>(message_, "au");
}

Names Arguments::names()
{
	return read_argument<Names>(message_, "as");
}

Update Arguments::update()
{
	return read_argument<Update>(message_, "a{sv}");
}

QuestionSpec Arguments::question()
{
	QuestionSpec spec;
	Allowance allowance;

	message_ >> spec.kind;
	ValueReader("the list", "a{sv}", message_, allowance).read(spec);
	return spec;
}

void add_list_method(sdbus::IObject &object, const char *interface,
		     const ListMethod<void(Arguments)> &method)
{
	add_method(object, interface, method.name, {method.signature, method.parameters}, {},
		   [handler = method.handler](sdbus::MethodCall call) {
			   guarded([&] { handler(Arguments(call)); });
			   call.createReply().send();
		   });
}

void add_list_query(sdbus::IObject &object, const char *interface, const ListMethod<Query> &method,
		    const Parameters &results)
{
	add_method(object, interface, method.name, {method.signature, method.parameters}, results,
		   [handler = method.handler](sdbus::MethodCall call) {
			   sdbus::MethodReply reply = call.createReply();

			   guarded([&] { handler(Arguments(call), reply); });
			   reply.send();
		   });
}

} // namespace segmentd::bus
