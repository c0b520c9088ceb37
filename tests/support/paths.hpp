#pragma once

#include <string>

namespace test {

/// A path in the tree, and one in the build's folder.
std::string source(const std::string& path);
std::string built(const std::string& path);

}  // namespace test
