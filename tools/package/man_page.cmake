# cmake -DAFESIM=PROGRAM -DOUTPUT=FILE -P man_page.cmake
# The commands and their options come from the program's own help, so the two cannot drift apart.
function(ask variable)
  execute_process(COMMAND ${AFESIM} ${ARGN} OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

ask(version --version)
ask(overview --help)
string(REGEX MATCHALL "\n  afesim [a-z]+" names "${overview}")
foreach(name IN LISTS names)
  string(REPLACE "\n  afesim " "" name "${name}")
  ask(help ${name} --help)
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*)  +" "\n.TP\n\\\\fB\\1\\\\fR\n" help "${help}")
  string(REGEX REPLACE "\n\n+" "\n.PP\n" help "${help}")
  string(REPLACE ".PP\n.TP" ".TP" help "${help}")
  string(APPEND commands ".SS ${name}\n${help}\n")
endforeach()
configure_file(${CMAKE_CURRENT_LIST_DIR}/afesim.1.in ${OUTPUT} @ONLY)
