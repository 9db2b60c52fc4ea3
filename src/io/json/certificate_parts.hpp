#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "suffice/errors.hpp"
#include "verify/record.hpp"

namespace suffice::internal {

using Json = nlohmann::ordered_json;

/// A JSON value that knows its place, for messages.
class Field {
 public:
  Field(const Json& value, std::string place) : value_(value), place_(std::move(place)) {}

  bool has(const char* key) const { return value_.is_object() && value_.contains(key); }

  Field operator[](const char* key) const {
    if (!has(key)) fail(std::string("an object with \"") + key + "\"");
    return {value_[key], place_ + "/" + key};
  }

  /// The array's items, each through `read`.
  template <class Read>
  auto list(const Read& read) const {
    if (!value_.is_array()) fail("an array");
    std::vector<std::decay_t<decltype(std::invoke(read, *this))>> items;
    for (const Json& item : value_) {
      items.push_back(std::invoke(read, Field(item, place_ + "/" + std::to_string(items.size()))));
    }
    return items;
  }

  bool is_null() const { return value_.is_null(); }
  std::size_t index() const {
    return as<std::size_t>(value_.is_number_unsigned(), "a whole number >= 0");
  }
  double number() const { return as<double>(value_.is_number(), "a number"); }
  bool flag() const { return as<bool>(value_.is_boolean(), "true or false"); }
  std::string text() const { return as<std::string>(value_.is_string(), "a string"); }

  Term term() const {
    if (!value_.is_array() || value_.size() != 2) fail("a pair of an index and a number");
    return {Field(value_[0], place_).index(), Field(value_[1], place_).number()};
  }
  /// One of an array of `least` to `most` items.
  Field item(std::size_t at, std::size_t least, std::size_t most) const {
    if (!value_.is_array() || value_.size() < least || value_.size() > most)
      fail("an array of " + std::to_string(least) + (most > least ? " or more" : "") + " items");
    return {value_[at], place_};
  }
  std::size_t size() const { return value_.size(); }
  std::vector<Term> terms() const { return list(&Field::term); }

 private:
  template <class Value>
  Value as(bool fits, const char* expected) const {
    if (!fits) fail(expected);
    return value_.get<Value>();
  }

  [[noreturn]] void fail(const std::string& expected) const {
    throw InputError((place_.empty() ? "the certificate" : place_) + " must be " + expected);
  }

  const Json& value_;
  std::string place_;
};

template <class Items, class Write>
std::string one_per_line(const Items& items, const Write& json_of) {
  std::string text = "[";
  for (const auto& item : items) text += (text.size() == 1 ? "\n" : ",\n") + json_of(item).dump();
  return text + "\n]";
}

Json terms_json(const std::vector<Term>& terms);
Json witness_json(const Witness& witness);
Witness witness_from(const Field& entry);

std::string record_text(const ProofRecord& record);
ProofRecord record_from(const Field& root);

}  // namespace suffice::internal
