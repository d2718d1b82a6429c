# Run by CPack on the staged files. Debian compresses manuals, and has its own place for zsh.
set(share "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share")
file(RENAME "${share}/zsh/site-functions" "${share}/zsh/vendor-completions")
execute_process(COMMAND gzip -9n "${share}/man/man1/ptdb.1" COMMAND_ERROR_IS_FATAL ANY)
