#pragma once

#include "preflight/inspecting/vicinity.hpp"

namespace barline::detail::inline preflight {

/// The least box of whole pixels around this one.
Box whole_pixels(const Box& box);

/// The pixels of a vicinity that differ from its ground. Boxes are in whole pixels.
class Marks {
public:
    Marks(const Vicinity& vicinity, const Rgb& ground, int least_difference);

    Box bounds() const { return {0, 0, width_ + 0.0, height_ + 0.0}; }
    bool at(int x, int y) const { return marked_[index_of(x, y)] != 0; }
    /// From 0 to 1.
    double share_in(const Box& box) const;
    void erase(const Box& box);
    /// Marks all that is outside.
    void keep_only(const Box& room);

    /// Marks that touch each other.
    struct Blot {
        Box box;
        std::vector<std::size_t> pixels;
    };
    std::vector<Blot> blots_in(const Box& room) const;
    void erase(const Blot& blot);

private:
    std::size_t index_of(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(width_) + static_cast<std::size_t>(x);
    }
    template <class Visit>
    void for_pixels(const Box& box, Visit visit) const;

    int width_;
    int height_;
    std::vector<std::uint8_t> marked_;
};

}  // namespace barline::detail::inline preflight
