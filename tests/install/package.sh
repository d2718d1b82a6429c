# shellcheck shell=bash
# The package's dependencies, and the symbols of its libraries.
# shellcheck source=tests/install/common.sh
source "${BASH_SOURCE[0]%/*}/common.sh"

deb=("$BUILD"/ptdb_*.deb)
depends=$(dpkg-deb --field "${deb[0]}" Depends)
for library in liblmdb0 libjansson libxxhash0 libdeflate0 libmsgpack libgit2-; do
    expect "$depends" "$library"
done
dpkg-checkbuilddeps -d "$depends" -c '' <(printf 'Source: ptdb\n')
expect "$(<"$PREFIX/share/doc/ptdb/copyright")" 'MIT License'

declared=$(grep -hozP '\nPTDB_API [^(]*?\Kptdb_\w+(?=\()' "$PREFIX"/include/*.h | tr '\0' '\n' | sort)
names() { awk 'NF == 3 { print $3 }' | sort; }
same "$declared" "$(nm --dynamic --defined-only "$(find "$PREFIX" -name libptdb.so)" | names)"
same "$declared" "$(nm --extern-only --defined-only "$(find "$PREFIX" -name libptdb.a)" | names)"

# The library never prints and never exits.
used=$(nm --dynamic --undefined-only "$(find "$PREFIX" -name libptdb.so)")
same '' "$(grep -E ' (stdout|stderr|(__)?v?printf(_chk)?|puts|perror|_?exit|abort)@' <<<"$used")"
