"""A step's equation as a tree, which is both typeset and evaluated.

An equation is `symbol = expression`, or `symbol: words` with any maths between backticks.

- Operators are `+ − · / ^ ² ³ ⁴`, and every product has its dot. `a·b/(c·d)` is one fraction.
- Functions take brackets and angles are in degrees: `√ exp ln log10 abs min max`, `sin cos tan`
  with their inverses `asin acos atan`, and `sinh cosh tanh`.
- `Σ(x)` sums over the terms that are lists, and `∫(x, t, from, to)` integrates.
- A symbol is a letter, any primes and a subscript: `σ′v0`, `Δsu`, `σv_max`.
  Three or more capitals, such as `SRR`, are a word, and so is `EI`.
"""
