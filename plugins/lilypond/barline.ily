% Barline for LilyPond: \markup \ismn-barcode "979-0-2600-0043-8". docs/engravers.md has the rest.
% Everything is in this one file so that it can be copied beside a score.
\version "2.24.0"

#(use-modules (ice-9 popen) (ice-9 rdelim))

% Barline's artwork options, which are read from markup overrides of the same names.
#(define barline:option-names
   '(size box height bwr dpi ink background overprint margin rotate addon caption-size no-caption no-marker
     font pdfx output-condition kind add-check-digit allow-nonconforming preset))

% $BARLINE, or the program installed or built with this file, or the one on the PATH.
#(define barline:program
   (let ((folder (dirname (car (ly:input-file-line-char-column (*location*))))))
     (or (getenv "BARLINE")
         (find file-exists?
               (list (string-append folder "/../../../bin/barline")
                     (string-append folder "/../../build/bin/barline")))
         "barline")))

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

%%% Asking Barline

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

% Fatal, because LilyPond would otherwise go on to write a cover without its barcode.
#(define (barline:fail text message)
   (ly:message "~aerror: ~a" (barline:location text) message)
   (ly:error "Barline refused to draw the barcode"))

#(define (barline:request number props format-name)
   (define (option name)
     (let ((value (chain-assoc-get name props 'unset)))
       (and (not (eq? value 'unset))
            (format #f "\"~a\":~a" name
                    (barline:json-string (case value ((#t) "true") ((#f) "false") (else (format #f "~a" value))))))))
   (format #f "{\"number\":~a,\"options\":{~a},\"format\":~a}\n"
           (barline:json-string number)
           (string-join (filter-map option barline:option-names) ",")
           (if format-name (barline:json-string format-name) "null")))

% open-pipe* starts the program itself, so no shell sees the number.
#(define (barline:exchange request)
   (and (or (file-exists? barline:program) (search-path (parse-path (getenv "PATH")) barline:program))
        (let ((port (open-pipe* OPEN_BOTH barline:program "pipe")))
          (set-port-encoding! port "UTF-8")
          (display request port)
          (force-output port)
          (let ((line (read-line port)))
            (close-pipe port)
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
           (for-each (lambda (warning) (ly:warning "~a~a" (barline:location number) (assq-ref warning 'message)))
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
         `(color ,(barline:rgb ink) ,shape))))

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
        ,(inked (append-map bar (assq-ref geometry 'bars)))
        ,(inked (append-map glyph (append (assq-ref geometry 'caption) (assq-ref geometry 'digits)))))
      (cons 0 (* staff-spaces-per-mm width))
      (cons 0 (* staff-spaces-per-mm height)))))

#(define (barline:warn-of-rgb number geometry)
   (let ((backend (ly:get-option 'backend)))
     (if (and (not (eq? backend 'ps))
              (or (eq? backend 'cairo) (not (equal? (assq-ref (assq-ref geometry 'ink) 'cmyk) '(0.0 0.0 0.0 1.0)))))
         (ly:warning "~aThe ~a back end draws the barcode in RGB. For the press, use the default back end."
                     (barline:location number) backend))))

%%% The number in \header

% A markup outside titles and footers is not shown the header, so each book's numbers are noted here.
#(define barline:book-numbers '())

#(define (barline:numbers-of book inherited)
   (let* ((header (ly:book-header book))
          (own (or (and (module? header) (module-ref header 'ismn #f)) inherited))
          (parts (append-map (lambda (part) (barline:numbers-of part own)) (ly:book-book-parts book))))
     (delete-duplicates (if own (cons own parts) parts))))

#(define (barline:noting-numbers handler)
   (lambda (book)
     (let ((header (ly:parser-lookup '$defaultheader)))
       (set! barline:book-numbers (barline:numbers-of book (and (module? header) (module-ref header 'ismn #f)))))
     (handler book)))

#(set! toplevel-book-handler (barline:noting-numbers toplevel-book-handler))
#(if (defined? 'default-toplevel-book-handler)
     (set! default-toplevel-book-handler (barline:noting-numbers default-toplevel-book-handler)))

#(define (barline:header-number props)
   (let* ((shown (chain-assoc-get 'header:ismn props #f))
          (numbers (if shown (list shown) barline:book-numbers)))
     (case (length numbers)
       ((1) (markup->string (car numbers)))
       ((0) (barline:fail "\\header-ismn" "The \\header has no ismn. Add one, as in: ismn = \"979-0-2600-0043-8\"."))
       (else (barline:fail "\\header-ismn"
                           "This book's headers hold several ISMNs. Give the number here, or move this markup into a footer.")))))

%%% The markup commands

#(define-markup-command (ismn-barcode layout props number) (string?)
   #:as-string number
   "The EAN-13 artwork for @var{number}, at its true size."
   (let ((geometry (assq-ref (barline:ask number props "geometry") 'data)))
     (barline:warn-of-rgb number geometry)
     (barline:stencil layout geometry)))

#(define-markup-command (ismn-imprint layout props number) (string?)
   #:as-string number
   "The imprint's line for @var{number}, checked and hyphenated, at 9 pt."
   (let* ((answer (barline:ask number props #f))
          (qualifier (assq-ref answer 'qualifier))
          (line (cond ((assq-ref answer 'ismn) => (lambda (text) (string-append "ISMN " text)))
                      ((assq-ref answer 'isbn) => (lambda (text) (string-append "ISBN " text)))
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
