// The only source that knows where the tree is, so that the compiler's cache serves the rest in any clone.
#include "paths.hpp"

namespace test {

std::string source(const std::string& path) {
    return SOURCE_DIR "/" + path;
}

std::string built(const std::string& path) {
    return BUILD_DIR "/" + path;
}

}  // namespace test
