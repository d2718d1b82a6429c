# shellcheck shell=bash
# The HTML report in Chromium, which runs drive.js on it.
# shellcheck source=tests/install/common.sh
source "${BASH_SOURCE[0]%/*}/common.sh"

options=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync "--user-data-dir=$PWD/profile")
((EUID != 0)) || options+=(--no-sandbox)

commit 'Pay by card'
pay_by_voucher
commit '</script><img src=x onerror="document.title=1">'
format_a_string
commit 'Format a string'
ptdb ingest --git . HEAD~2..HEAD --source-root src/main/java --context ci

{
    ptdb report --all
    printf '<script>%s</script>' "$(<"$CHECKOUT/tests/install/drive.js")"
} >report.html
timeout 120 chromium "${options[@]}" --dump-dom "file://$PWD/report.html" >shown.html
expect "$(grep -o '<title>[^<]*</title>' shown.html | head -n 1)" '<title>passed</title>'
