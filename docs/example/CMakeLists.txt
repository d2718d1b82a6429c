cmake_minimum_required(VERSION 3.20)
project(client LANGUAGES C)

find_package(ptdb 0.1 REQUIRED)
add_executable(client client.c)
target_link_libraries(client PRIVATE ptdb::ptdb)
add_executable(static_client client.c)
target_link_libraries(static_client PRIVATE ptdb::static)
