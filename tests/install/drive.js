// Appended to the report that report.sh makes. Uses it as a reader would, and leaves the verdict in
// the title.
'use strict';

(() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const one = (selector) => document.querySelector(selector);
  const texts = (selector) => all(selector).map((node) => node.textContent).join('|');
  const send = (node, type) => node.dispatchEvent(new Event(type));

  function expect(text, part) {
    if (!text.includes(part)) throw new Error(`no "${part}" in "${text}"`);
  }

  function require(condition, what) {
    if (!condition) throw new Error(what);
  }

  function type(selector, value, event) {
    one(selector).value = value;
    send(one(selector), event);
  }

  function checkLargeDiff() {
    const listed = Number(texts('#count').replace(/\D/g, ''));
    require(listed > 20000, `only ${listed} changes`);
    require(all('*').length < 5000, 'the document grows with the diff');
    const top = texts('#rows .row');
    one('#list').scrollTop = one('#list').scrollHeight;
    send(one('#list'), 'scroll');
    require(all('#rows .row').length > 5 && texts('#rows .row') !== top, 'it does not scroll');
    type('#search', 'SHOP.main format(', 'input');
    expect(texts('#rows .text'), 'shop.Shop.main(String[])|+ calls String.format(');
    type('#search', '', 'input');
  }

  function checkSmallDiff() {
    require(all('#plots polyline').length === 6, 'a plot is missing');
    require(all('#plots circle').length === 6 * 3, 'a version is missing');
    send(all('#plots circle')[1], 'click');
    expect(texts('#highlights h2'), 'Casts that may now fail: 1');
    type('#search', 'settle', 'input');
    type('#relation', '1', 'change');
    expect(texts('#count'), '3 listed');
    one('#rows .heading').click();
    expect(texts('#graph .caller text'), 'Shop.main');
    expect(texts('#graph .added text'), 'Shop$Voucher.charge');
    expect(texts('#graph .removed text'), 'Shop$Card.charge');
    send(one('#graph .added .callee'), 'click');
    expect(texts('#focus'), '<shop.Shop$Voucher: void charge(int)>');
  }

  try {
    // In one piece, the tag would end this script.
    expect(texts('#version option'), '<' + '/script><img src=x onerror="document.title=1">');
    require(!one('img') && document.title === 'ptdb report', 'a commit message became markup');
    checkLargeDiff();
    checkSmallDiff();
    document.title = 'passed';
  } catch (error) {
    document.title = error.message;
  }
})();
