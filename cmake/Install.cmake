include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/barline)
set(doc_dir ${CMAKE_INSTALL_DATAROOTDIR}/doc/barline)

install(TARGETS barline EXPORT barline)
install(DIRECTORY lib/include/barline TYPE INCLUDE)
install(FILES README.md CHANGELOG.md DESTINATION ${doc_dir})
install(FILES LICENSE DESTINATION ${doc_dir} RENAME copyright)
install(FILES fonts/README.md DESTINATION ${doc_dir}/fonts)
install(DIRECTORY docs examples DESTINATION ${doc_dir} PATTERN __pycache__ EXCLUDE)

if(BARLINE_COMMAND)
    install(TARGETS barline_program barline_catalogue barline_cover barline_preflight EXPORT barline)
    install(TARGETS barline_front barline_raster_module barline_catalogue_module barline_zip_module barline_press_module
        barline_serve_module LIBRARY DESTINATION ${private_install_folder} RUNTIME DESTINATION ${private_install_folder})
    install(DIRECTORY plugins/ DESTINATION ${CMAKE_INSTALL_DATADIR}/barline)
    install(FILES ${PROJECT_BINARY_DIR}/barline.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES ${PROJECT_BINARY_DIR}/barline.bash
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME barline)
endif()

# The libraries are shared and their headers need nothing else, so the exported targets are the whole package.
install(EXPORT barline NAMESPACE barline:: FILE barlineTargets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(barlineConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/barlineConfig.cmake ${PROJECT_BINARY_DIR}/barlineConfigVersion.cmake DESTINATION ${package_dir})

# Paths relative to the file itself hold under any prefix.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/barline.pc.in barline.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/barline.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_NAME barline)
    set(CPACK_PACKAGE_CONTACT "The Barline authors")
    set(CPACK_PACKAGE_DESCRIPTION "Checks ISMNs, draws their barcodes, places them on covers and verifies them.")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
    set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
    set(CPACK_DEBIAN_PACKAGE_DEPENDS libyaz5) # loaded at run time, where dpkg-shlibdeps cannot see it
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ghostscript, fonts-dejavu-core")
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "lilypond, musescore3")
    include(CPack)
endif()
