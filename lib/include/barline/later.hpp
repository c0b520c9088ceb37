#pragma once

#include <memory>

namespace barline {

/// The members that a struct gains after release 1.3. They stand behind one pointer, so the struct keeps its
/// size, and a program need not be built again. Copying the struct copies them.
///
/// Only Barline knows `Members`. A program sets a later option by its name, as with make_options().
template <class Members>
class Later {
public:
    /// Whether none has been set.
    bool empty() const { return members_ == nullptr; }

    const Members* operator->() const {
        static const Members defaults{};
        return empty() ? &defaults : members_.get();
    }

    /// Valid until the next edit(), or until this is copied.
    Members& edit() {
        const auto own = std::make_shared<Members>(*operator->());
        members_ = own;
        return *own;
    }

private:
    std::shared_ptr<const Members> members_;
};

}  // namespace barline
