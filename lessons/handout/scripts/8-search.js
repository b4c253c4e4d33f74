
// Search ranks the page's steps by the weights that the tutor has worked out, in the way that the tutor's own search does.
class Search {
  constructor(index) {
    this.index = index;
    this.postings = new Map(Object.entries(index.postings));
    this.stems = new Map(Object.entries(index.stems));
  }

  // stemOf has no stemmer. For a word that no step has in that form, it tries the word without its ending.
  stemOf(word) {
    const bare = word.replace(/(ing|ed|es|s|ly)$/, '');
    const forms = [word, word.replace(/s$/, ''), bare, bare + 'e', bare.replace(/(.)\1$/, '$1')];
    const known = forms.find((form) => this.stems.has(form) || this.postings.has(form)) ?? word;
    return this.stems.get(known) ?? known;
  }

  // find returns the indices of the steps that fit, the best first.
  find(query) {
    const text = query.slice(0, 400).replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, '$1 $2').replace(/n['’]t\b/g, ' not').toLowerCase();
    const stems = (text.match(/[\p{L}\d]+/gu) ?? []).map((word) => this.stemOf(word)).filter(Boolean);
    const pairs = stems.slice(1).map((stem, i) => stems[i] + ' ' + stem);
    const scores = new Map(), shares = new Map();
    let whole = 0;
    for (const key of new Set([...stems, ...pairs])) {
      const postings = this.postings.get(key) ?? [];
      const share = key.includes(' ') ? 0 : Math.log(1 + (this.index.count - postings.length + 0.5) / (postings.length + 0.5));
      whole += share;
      for (const [step, weight] of postings) {
        scores.set(step, (scores.get(step) ?? 0) + weight);
        shares.set(step, (shares.get(step) ?? 0) + share);
      }
    }
    if (!shares.size || Math.max(...shares.values()) < this.index.leastShare * whole) return [];
    const order = [...scores.keys()].sort((a, b) => scores.get(b) - scores.get(a) || a - b);
    return order.filter((step) => 3 * scores.get(step) >= scores.get(order[0]));
  }
}

function linkTo(article, text) {
  const link = document.createElement('a');
  link.href = '#' + article.id;
  link.textContent = text;
  return link;
}

function offerSearch(box) {
  const mostShown = 6, articles = document.querySelectorAll('article'), input = box.querySelector('input');
  let search;
  input.addEventListener('input', () => {
    search ??= new Search(JSON.parse(box.querySelector('template').content.textContent));
    const found = search.find(input.value).slice(0, mostShown).map((at) => {
      const item = document.createElement('li');
      item.append(linkTo(articles[at], articles[at].dataset.title), ' ', articles[at].querySelector('h3 small').cloneNode(true));
      return item;
    });
    box.querySelector('ol').replaceChildren(...found);
    box.querySelector('.nothing').hidden = found.length > 0 || !input.value.trim();
  });
}
if (document.getElementById('search')) offerSearch(document.getElementById('search'));
