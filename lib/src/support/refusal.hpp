#pragma once

#include <barline/result.hpp>

#include <fmt/format.h>

#include <new>
#include <utility>

#include "support/phrase.hpp"
#include "support/text.hpp"

// Inside the libraries a refusal travels as barline::Error. Each public function turns it into a Result.
namespace barline::detail {

/// A code, and the option at fault if the message's arguments do not tell it.
struct Fault {
    Fault(Code its_code, std::string_view its_option = "") : code(its_code), option(its_option) {}
    Code code;
    std::string_view option;
};

template <class... Args>
Diagnostic diagnostic(Fault fault, PhraseFormat<Args...> format, const Args&... args) {
    Phrase said = advice(fault.option, format, args...);
    return {fault.code, std::move(said.message), std::move(said.option), std::move(said.mentions)};
}

template <class... Args>
[[noreturn]] void refuse(Fault fault, PhraseFormat<Args...> format, const Args&... args) {
    throw Error(diagnostic(fault, format, args...));
}

template <class Work>
auto as_result(Work&& work) -> Result<decltype(work())> {
    try {
        return work();
    } catch (const Error& error) {
        return error.diagnostic();
    } catch (const std::bad_alloc&) {
        return Diagnostic{Code::limit, "Barline ran out of memory. Split the input or free some memory."};
    } catch (const std::exception& error) {
        return diagnostic(Code::internal,
                          "Barline failed unexpectedly: {}. Please report this with the input.",
                          shown(error.what()));
    }
}

}  // namespace barline::detail
