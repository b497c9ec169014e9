#!/usr/bin/env bash
# A project fetches the models from a git URL, with no C++ compiler and no pkg-config at hand.
# shellcheck source=tests/support/hosts.sh
source "$(dirname "$0")/../support/hosts.sh"
needs git cmake

mkdir upstream project
cp -r "$ROOT"/{CMakeLists.txt,models,tools} upstream
git -C upstream init -q -b main
git -C upstream add .
git -C upstream -c user.name=test -c user.email=test@example.org commit -qm "The models"

cp "$ROOT/examples/c/models.c" project
cat >project/CMakeLists.txt <<CMAKE
cmake_minimum_required(VERSION 3.20)
project(user LANGUAGES C)
include(FetchContent)
set(AFESIM_MODELS_ONLY ON CACHE BOOL "")
FetchContent_Declare(afesim GIT_REPOSITORY "file://$PWD/upstream" GIT_TAG main)
FetchContent_MakeAvailable(afesim)
add_executable(models models.c)
target_link_libraries(models PRIVATE afesim::afe_static)
CMAKE
CXX=false PKG_CONFIG=false works cmake -S project -B build -DCMAKE_BUILD_TYPE=None
works cmake --build build
works build/models
says "3 V is code 16384" "4 V is code 49152"

works cmake --install build --prefix installed
PKG_CONFIG_PATH=$(dirname "$(find "$PWD/installed" -name afe.pc)")
read -ra flags < <(pkg-config --cflags --libs afe)
works cc project/models.c "${flags[@]}" -o shared_models
works ./shared_models
says "3 V is code 16384"

# The whole of afesim takes minutes to build, so this only shows that its names can be used.
cp -r "$ROOT"/{sim,rtl} upstream
git -C upstream add .
git -C upstream -c user.name=test -c user.email=test@example.org commit -qm "The simulator"
sed -i 's/LANGUAGES C/& CXX/; /AFESIM_MODELS_ONLY/d; s/afesim::afe_static/afesim::afesim/' \
    project/CMakeLists.txt
cat >>project/CMakeLists.txt <<CMAKE
afesim_add_dut(controller TOP controller SOURCES "$ROOT/examples/controller/controller.v")
add_custom_target(scan COMMAND afesim::program --version)
CMAKE
works cmake -S project -B whole
