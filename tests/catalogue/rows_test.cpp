#include "support/catalogues.hpp"
