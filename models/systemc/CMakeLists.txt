# The modules are headers over the C models. Their users link SystemC themselves.
add_library(systemc_models INTERFACE)
add_library(dropin::systemc ALIAS systemc_models)
set_target_properties(systemc_models PROPERTIES EXPORT_NAME systemc)
target_compile_features(systemc_models INTERFACE cxx_std_17)
target_link_libraries(systemc_models INTERFACE libdropin)
