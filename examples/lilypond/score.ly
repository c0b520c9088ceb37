\version "2.24.0"
\include "barline.ily"

\header {
  title = "Study in C"
  ismn = "979-0-2600-0043-8 (score)"
  copyright = \markup \header-ismn-imprint
  tagline = ##f
}

\bookpart {
  \relative c'' {
    c4 e8 d c4 g | a8 b c a g2 | f4 a8 f e4 g | d8 e f d g2 |
    c4 e8 d c4 g | a8 b c d e2 | f8 d b g c4 e | d b c2 \bar "|."
  }
}

% The back cover: an empty page with the barcode at its foot.
\bookpart {
  \header { title = ##f }
  \paper {
    bottom-margin = 12\mm
    print-page-number = ##f
    oddFooterMarkup = \markup \fill-line { \null \header-ismn-barcode }
    evenFooterMarkup = \oddFooterMarkup
  }
  \markup \null
}
