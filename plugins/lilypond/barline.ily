% Barline for LilyPond: \markup \ismn-barcode "979-0-2600-0043-8". docs/engravers.md has the rest.
% Everything is in this one file so that it can be copied beside a score.
\version "2.24.0"

#(use-modules (ice-9 rdelim))

% Barline's artwork options, which are read from markup overrides.
#(define barline:switch-names
   '(overprint number-only no-caption no-marker pdfx add-check-digit allow-nonconforming))
#(define barline:option-names
   (append barline:switch-names
           '(size box height bwr dpi ink background margin rotate addon price text caption-size font
             output-condition kind preset)))

% Each has its own name, except that LilyPond keeps the whole markup in the property text.
#(define (barline:property name) (if (eq? name 'text) 'barcode-text name))

% All three plug-ins have these two lists. The first is where the program may be, from this file's folder.
#(define barline:places
   '("barline.exe" "../barline.exe" "../../../bin/barline" "../../../bin/barline.exe" "../../build/bin/barline"
     "../../program/barline.mjs" "~/Barline/barline.exe" "C:/Barline/barline.exe"
     "C:/Program Files/Barline/barline.exe" "~/AppData/Roaming/npm/node_modules/barline-cli/program/barline.mjs"))
% A program that is started from the Finder has none of these on its PATH.
#(define barline:folders
   '("/opt/homebrew/bin" "/usr/local/bin" "/opt/local/bin" "~/.local/bin" "~/.npm-global/bin" "~/.volta/bin"
     "~/.nvm/versions/node/*/bin" "/usr/bin"))

#(define barline:program
   (let ((folder (dirname (car (ly:input-file-line-char-column (*location*)))))
         (home (or (getenv "USERPROFILE") (getenv "HOME") "")))
     (define (path-of place)
       (cond ((string-prefix? "~" place) (string-append home (substring place 1)))
             ((string-prefix? "C:" place) place)
             (else (string-append folder "/" place))))
     (or (getenv "BARLINE") (find file-exists? (map path-of barline:places)) "barline")))

% The words that start it, or #f. Barline itself needs node from the usual folders. The shell gets only paths, and
% those as arguments.
#(define barline:command
   (let ((words (if (string-suffix? ".mjs" barline:program) (list "node" barline:program) (list barline:program))))
     (cond ((not (eq? (@ (lily) PLATFORM) 'windows))
            (cons* "/bin/sh" "-c"
                   (string-append "for folder in \"${0%/*}\" \"${0%/lib/node_modules/*}/bin\" " (string-join barline:folders)
                                  "; do case $folder in /*) PATH=${PATH:+$PATH:}$folder; esac; done; export PATH; exec \"$@\"")
                   barline:program words))
           ((or (file-exists? (car words)) (search-path (parse-path (or (getenv "PATH") "")) (car words) '(".exe"))) words)
           (else #f))))

%%% JSON, which LilyPond's Guile lacks

#(define (barline:json-string text)
   (define (escaped char)
     (if (or (char<? char #\space) (memv char '(#\" #\\)))
         (string-append "\\u" (string-pad (number->string (char->integer char) 16) 4 #\0))
         (string char)))
   (string-append "\"" (string-concatenate (map escaped (string->list text))) "\""))

% Reads what Barline writes, which has no spaces. Objects become alists with symbols as keys.
#(define (barline:read-json port)
   (define (items-until closer read-item)
     (let loop ((items '()))
       (cond ((eqv? (peek-char port) closer) (read-char port) (reverse items))
             ((eqv? (peek-char port) #\,) (read-char port) (loop items))
             (else (loop (cons (read-item) items))))))
   (define (read-text)
     (let loop ((chars '()))
       (let ((char (read-char port)))
         (case char
           ((#\") (reverse-list->string chars))
           ((#\\) (let ((escape (read-char port)))
                    (loop (cons (case escape
                                  ((#\u) (integer->char
                                          (string->number (string-tabulate (lambda (i) (read-char port)) 4) 16)))
                                  ((#\b #\f #\n #\r #\t) #\space)
                                  (else escape))
                                chars))))
           (else (loop (cons char chars)))))))
   (define (read-member)
     (let ((key (string->symbol (barline:read-json port))))
       (read-char port)
       (cons key (barline:read-json port))))
   (let ((first-char (read-char port)))
     (case first-char
       ((#\{) (items-until #\} read-member))
       ((#\[) (items-until #\] (lambda () (barline:read-json port))))
       ((#\") (read-text))
       (else (let ((word (string-append (string first-char) (read-delimited ",]}" port 'peek))))
               (or (string->number word) (string=? word "true")))))))

%%% Messages

% A markup does not know where it was written, so this finds the text's first use outside a line comment.
#(define (barline:location text)
   (define (search file)
     (call-with-input-file file
       (lambda (port)
         (let loop ((row 1))
           (let ((line (read-line port)))
             (and (string? line)
                  (let ((column (string-contains line text)))
                    (if (and column (not (string-index line #\% 0 column)))
                        (format #f "~a:~a:~a: " file row (max column 1))
                        (loop (1+ row))))))))
       #:encoding "UTF-8"))
   (define (users-file? file)
     (and (file-exists? file)
          (not (string-prefix? (ly:get-option 'datadir) file))
          (not (string-suffix? "barline.ily" file))))
   (or (any search (filter users-file? (ly:source-files))) ""))

% How Barline's messages are to name an option, or an option with its value: as an \override.
#(define barline:override-names
   (let ((override (lambda (name value) (format #f "\\override #'(~a . ~a)" (barline:property name) value))))
     (append (map (lambda (name)
                    (cons (symbol->string name)
                          (override name (if (memq name barline:switch-names) "#t" "..."))))
                  barline:option-names)
             (map (lambda (choice)
                    (cons (format #f "~a ~a" (car choice) (cdr choice))
                          (override (car choice) (format #f "~s" (cdr choice)))))
                  '((kind . "ismn") (kind . "isbn") (kind . "isbn-as-typed") (kind . "issn") (kind . "ean13")
                    (kind . "upc") (kind . "auto") (addon . "none") (addon . "90000"))))))

#(define barline:said (make-hash-table))

% Once each, and straight to stderr, because a quiet log level would hide what decides a print run.
#(define (barline:say kind text message)
   (let ((line (format #f "~a~a: ~a" (barline:location text) kind message)))
     (unless (hash-ref barline:said line)
       (hash-set! barline:said line #t)
       (format (current-error-port) "\n~a\n" line)
       (force-output (current-error-port)))))

% Fatal, because LilyPond would otherwise go on to write a cover without its barcode.
#(define (barline:fail text message)
   (barline:say "error" text message)
   (ly:error "Barline refused to draw the barcode"))

#(define (barline:warn text message)
   ((if (ly:get-option 'warning-as-error) barline:fail (lambda (t m) (barline:say "warning" t m))) text message))

%%% Asking Barline

#(define (barline:request number props format-name)
   (define (text value)
     (barline:json-string (case value ((#t) "true") ((#f) "false") (else (format #f "~a" value)))))
   (define (option name)
     (let ((value (chain-assoc-get (barline:property name) props 'unset)))
       (and (not (eq? value 'unset))
            (format #f "\"~a\":[~a]" name (string-join (map text (if (list? value) value (list value))) ",")))))
   (define (override-name entry)
     (format #f "~a:~a" (barline:json-string (car entry)) (barline:json-string (cdr entry))))
   (format #f "{\"number\":~a,\"options\":{~a},\"option_names\":{~a},\"format\":~a}\n"
           (barline:json-string number)
           (string-join (filter-map option barline:option-names) ",")
           (string-join (map override-name barline:override-names) ",")
           (if format-name (barline:json-string format-name) "null")))

#(define (barline:temporary-file text)
   (let* ((port (mkstemp! (string-append (or (getenv "TMPDIR") (getenv "TEMP") "/tmp") "/barline-XXXXXX")))
          (name (port-filename port)))
     (set-port-encoding! port "UTF-8")
     (display text port)
     (close-port port)
     name))

% Through files and ly:spawn, as LilyPond runs Ghostscript on every system. No shell sees the number.
#(define (barline:exchange request)
   (and barline:command
        (let ((input (barline:temporary-file request))
              (output (barline:temporary-file "")))
          (apply ly:spawn (append barline:command (list "pipe" "--input" input "--output" output)))
          (let ((line (call-with-input-file output read-line #:encoding "UTF-8")))
            (for-each delete-file (list input output))
            (and (string? line) (call-with-input-string line barline:read-json))))))

% LilyPond interprets a footer many times while it breaks pages.
#(define barline:answers (make-hash-table))

#(define (barline:ask number props format-name)
   (let ((request (barline:request number props format-name)))
     (or (hash-ref barline:answers request)
         (let ((answer (barline:exchange request)))
           (cond ((not answer)
                  (barline:fail number (format #f "The program ~a could not be run. Install Barline, or set BARLINE to its path."
                                               barline:program)))
                 ((not (assq-ref answer 'ok))
                  (barline:fail number (assq-ref (assq-ref answer 'error) 'message))))
           (for-each (lambda (warning) (barline:warn number (assq-ref warning 'message)))
                     (assq-ref answer 'warnings))
           (hash-set! barline:answers request answer)))))

%%% Drawing

#(define (barline:postscript-ink ink)
   (define (operands numbers suffix)
     (string-concatenate (map (lambda (number) (ly:format "~4f ~a" number suffix)) numbers)))
   (define (hex-string text)
     (string-concatenate
      (map (lambda (byte) (string-pad (number->string byte 16) 2 #\0))
           (array->list ((@ (rnrs bytevectors) string->utf8) text)))))
   (case (string->symbol (assq-ref ink 'model))
     ((process) (string-append (operands (assq-ref ink 'cmyk) "") "setcmykcolor"))
     ((spot) (format #f "[/Separation <~a> cvn /DeviceCMYK {~apop}] setcolorspace 1 setcolor"
                     (hex-string (assq-ref ink 'name)) (operands (assq-ref ink 'cmyk) "1 index mul exch ")))
     (else (string-append (operands (barline:rgb ink) "") "setrgbcolor"))))

#(define (barline:rgb ink)
   (map (lambda (byte) (/ byte 255.0)) (assq-ref ink 'rgb)))

% LilyPond's own colours are RGB, which separates into four plates, so PostScript gets the real ink.
% A thickness of 0 makes LilyPond fill the path without stroking it.
#(define (barline:filled path ink overprint?)
   (let ((shape `(path 0 ,path butt miter #t)))
     (if (eq? (ly:get-option 'backend) 'ps)
         `(combine-stencil
           (embedded-ps ,(format #f "gsave ~a setoverprint /setoverprintmode where {pop true setoverprintmode} if ~a\n"
                                 (if overprint? "true" "false") (barline:postscript-ink ink)))
           ,shape
           (embedded-ps "grestore\n"))
         ;; From 2.25.1 a colour must have its alpha.
         `(color (,@(barline:rgb ink) 1.0) ,shape))))

#(define (barline:stencil layout geometry)
   (let* ((staff-spaces-per-mm (/ (ly:output-def-lookup layout 'output-scale)))
          (width (assq-ref geometry 'width_mm))
          (height (assq-ref geometry 'height_mm))
          (background (assq-ref geometry 'background)))
     (define (points coordinates)
       (if (null? coordinates)
           '()
           (cons* (* staff-spaces-per-mm (first coordinates))
                  (* staff-spaces-per-mm (- height (second coordinates)))
                  (points (cddr coordinates)))))
     (define (segment command)
       (cons (assoc-ref '(("M" . moveto) ("L" . lineto) ("C" . curveto) ("Z" . closepath)) (car command))
             (points (cdr command))))
     (define (rectangle x y w h)
       (append-map segment `(("M" ,x ,y) ("L" ,(+ x w) ,y) ("L" ,(+ x w) ,(+ y h)) ("L" ,x ,(+ y h)) ("Z"))))
     (define (bar box)
       (apply rectangle (map (lambda (key) (assq-ref box key)) '(x y width height))))
     (define (glyph outline)
       (append-map segment (assq-ref outline 'path)))
     (define (inked path)
       (barline:filled path (assq-ref geometry 'ink) (assq-ref geometry 'overprint)))
     (ly:make-stencil
      `(combine-stencil
        ,@(if background (list (barline:filled (rectangle 0 0 width height) background #f)) '())
        ,@(let ((bars (assq-ref geometry 'bars))) (if (null? bars) '() (list (inked (append-map bar bars)))))
        ,(inked (append-map glyph (append (assq-ref geometry 'caption) (assq-ref geometry 'digits)))))
      (cons 0 (* staff-spaces-per-mm width))
      (cons 0 (* staff-spaces-per-mm height)))))

% LilyPond tells a file of the formats only through its command line.
#(define (barline:png-asked?)
   (any (lambda (before word)
          (or (string=? word "--png")
              (and (string-contains word "png")
                   (or (member before '("-f" "--format" "--formats"))
                       (string-prefix? "-f" word)
                       (string-prefix? "--format" word)))))
        (command-line) (cdr (command-line))))

#(define (barline:warn-of-output number)
   (let ((backend (ly:get-option 'backend)))
     (unless (eq? backend 'ps)
       (barline:warn number (format #f "The ~a back end draws the barcode in RGB. For the press, make a PDF with the default back end."
                                    backend))))
   (when (barline:png-asked?)
     (barline:warn number "In a PNG the bars are blurred and not on one plate. For the press, make a PDF.")))

%%% The number in \header

% LilyPond shows the header only to titles and footers. So while it processes a book, each markup that stands
% between the scores is told the number in force for its book part. Nothing outlasts that book.

#(define (barline:number-in header inherited)
   (if (module? header) (module-ref header 'ismn inherited) inherited))

% Each book part with its number, or with #f.
#(define (barline:parts-of book inherited)
   (let ((number (barline:number-in (ly:book-header book) inherited)))
     (cons (cons book number)
           (append-map (lambda (part) (barline:parts-of part number)) (ly:book-book-parts book)))))

% For a markup within the music, which cannot be told: the numbers in force for the book's scores.
#(define barline:score-numbers (make-parameter '()))

#(define (barline:numbers-of-scores parts)
   (delete-duplicates
    (append-map (lambda (part)
                  (map (lambda (score) (barline:number-in (ly:score-header score) (cdr part)))
                       (filter ly:score? (ly:book-scores (car part)))))
                parts)))

% Returns a procedure that undoes this, since the part may go into another book too.
#(define (barline:tell-markups! part)
   (let* ((items (ly:book-scores (car part)))
          (before (list-copy items)))
     (pair-for-each (lambda (cell)
                      (when (markup-list? (car cell))
                        (set-car! cell (make-override-lines-markup-list (cons 'barline:number (cdr part)) (car cell)))))
                    items)
     (lambda () (pair-for-each (lambda (cell earlier) (set-car! cell (car earlier))) items before))))

% Every way of making a book ends in one of these two.
#(for-each
  (lambda (name)
    (let* ((variable (module-variable (resolve-module '(lily)) name))
           (process (or (procedure-property (variable-ref variable) 'barline:original) (variable-ref variable))))
      (define (process-with-numbers book . arguments)
        (let* ((parts (barline:parts-of book #f))
               (undoings (map-in-order barline:tell-markups! parts))
               (result (parameterize ((barline:score-numbers (barline:numbers-of-scores parts)))
                         (apply process book arguments))))
          (for-each (lambda (undo) (undo)) (reverse undoings))
          result))
      (set-procedure-property! process-with-numbers 'barline:original process)
      (variable-set! variable process-with-numbers)))
  '(ly:book-process ly:book-process-to-systems))

#(define (barline:header-number props)
   (define (header-shown?)
     (any (lambda (entry) (string-prefix? "header:" (symbol->string (car entry)))) (concatenate props)))
   (define (fail message)
     (barline:fail "\\header-ismn" message))
   (let* ((told (chain-assoc-get 'barline:number props 'untold))
          (numbers (cond ((header-shown?) (list (chain-assoc-get 'header:ismn props #f)))
                         ((eq? told 'untold) (barline:score-numbers))
                         (else (list told)))))
     (cond ((> (length numbers) 1)
            (fail "This book's scores have several ISMNs. Give the number here, or move this markup out of the music."))
           ((and (pair? numbers) (markup? (car numbers))) (markup->string (car numbers)))
           (else (fail (string-append "The \\header has no ismn here. Add one, as in ismn = \"979-0-2600-0043-8\", to the \\header "
                                      "of this \\bookpart or \\book, or at the top of the file. That of a \\score is not enough."))))))

%%% The markup commands

#(define-markup-command (ismn-barcode layout props number) (string?)
   #:as-string number
   "The EAN-13 artwork for @var{number}, at its true size."
   (let ((geometry (assq-ref (barline:ask number props "geometry") 'data)))
     (barline:warn-of-output number)
     (barline:stencil layout geometry)))

#(define-markup-command (ismn-imprint layout props number) (string?)
   #:as-string number
   "The imprint's line for @var{number}, checked and hyphenated, at 9 pt."
   (let* ((answer (barline:ask number props #f))
          (qualifier (assq-ref answer 'qualifier))
          (line (cond ((assq-ref answer 'ismn) => (lambda (text) (string-append "ISMN " text)))
                      ((assq-ref answer 'isbn) => (lambda (text) (string-append "ISBN " text)))
                      ((assq-ref answer 'issn) => (lambda (text) (string-append "ISSN " text)))
                      (else (assq-ref answer 'gtin)))))
     ;; LilyPond's point is 1/72.27 in, which would leave the line just under 9 pt of 1/72 in.
     (interpret-markup layout props
                       (make-abs-fontsize-markup
                        (* 9 72.27 1/72)
                        (if (string-null? qualifier) line (format #f "~a (~a)" line qualifier))))))

#(define-markup-command (header-ismn-barcode layout props) ()
   "The barcode for the header's @code{ismn}."
   (interpret-markup layout props (make-ismn-barcode-markup (barline:header-number props))))

#(define-markup-command (header-ismn-imprint layout props) ()
   "The imprint's line for the header's @code{ismn}."
   (interpret-markup layout props (make-ismn-imprint-markup (barline:header-number props))))
