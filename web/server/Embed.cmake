# Writes OUTPUT, a source file that holds each of FILES under its name.
set(entries "")
foreach(file IN LISTS FILES)
    file(READ "${file}" bytes HEX)
    string(LENGTH "${bytes}" digits)
    math(EXPR size "${digits} / 2")
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${bytes}")
    get_filename_component(name "${file}" NAME)
    string(APPEND entries "        {\"${name}\", {\"${escaped}\", ${size}}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"server/routes.hpp\"

const barline::web::PageFiles& barline::web::page_files() {
    static const PageFiles files{\n${entries}    };
    return files;
}
")
