# shellcheck shell=bash
# A build from a git URL, which must work once its sources are gone.
# shellcheck source=tests/install/common.sh
source "${BASH_SOURCE[0]%/*}/common.sh"

# What a commit of the checkout would hold.
git init --quiet --bare origin.git
origin=(git --git-dir "$PWD/origin.git" --work-tree "$CHECKOUT" -C "$CHECKOUT" "${AUTHOR[@]}")
"${origin[@]}" add --all
"${origin[@]}" commit --quiet --message Snapshot

git clone --quiet "file://$PWD/origin.git" clone
# The build type None does not optimize, which saves most of the time.
cmake -S clone -B clone/build -DCMAKE_BUILD_TYPE=None
cmake --build clone/build --parallel "$(nproc)"
cmake --install clone/build --prefix "$PWD/prefix"
rm -rf clone

commit 'Pay by card'
prefix/bin/ptdb ingest --git . HEAD --source-root src/main/java --context ci
expect "$(prefix/bin/ptdb why Shop.settle/paid Card)" 'Shop.java:14  paid = order.payment'
expect "$(prefix/bin/ptdb report)" '<title>ptdb report</title>'
for file in include/ptdb.h share/man/man1/ptdb.1 share/zsh/site-functions/_ptdb; do
    [[ -s prefix/$file ]]
done
