// Runs every seed, and so any input that once found a fault, as an ordinary test. Run it in `seeds`.
#include <barline/limits.hpp>

#include <doctest/doctest.h>

#include <filesystem>
#include <ostream>

#include "system/input.hpp"
#include "targets.hpp"

TEST_CASE("no seed breaks a rule") {
    for (const barline::fuzz::Target& target : barline::fuzz::targets()) {
        int count = 0;
        for (const auto& seed : std::filesystem::directory_iterator(target.name)) {
            INFO(seed.path().string());
            CHECK_NOTHROW(target.run(barline::detail::read_file(seed, barline::limits::megabyte, "a seed")));
            ++count;
        }
        CHECK(count > 0);
    }
}
