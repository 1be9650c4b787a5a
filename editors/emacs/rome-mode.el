;;; rome-mode.el --- Major modes for Rome's two dialects  -*- lexical-binding: t; -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1"))
;; Keywords: languages

;;; Commentary:

;; `rome-mode' is for .rome files, and `rome-ro-mode' for .ro files.  They colour, comment and
;; indent.  All else comes from `rome-lsp', which they make known to Eglot.

;;; Code:

(defgroup rome nil
  "Editing Rome programs."
  :group 'languages)

(defcustom rome-indent-offset 2
  "The columns of one step of indentation."
  :type 'integer
  :safe #'integerp)

;;;; Syntax

(defvar rome-base-mode-syntax-table
  (let ((table (make-syntax-table)))
    (mapc (lambda (sign) (modify-syntax-entry sign "." table)) ":+*/=.?|&><!@$%^~#`")
    (modify-syntax-entry ?' "_" table)
    (modify-syntax-entry ?{ "(}1nb" table)
    (modify-syntax-entry ?} "){4nb" table)
    (modify-syntax-entry ?- ". 123" table)
    (modify-syntax-entry ?\n ">" table)
    table))

(defvar rome-mode-syntax-table
  (let ((table (make-syntax-table rome-base-mode-syntax-table)))
    (mapc (lambda (sign) (modify-syntax-entry sign "." table)) "∀λΛΠΣμ→⇒≲⊙∼▹▷★⋆∖−")
    (modify-syntax-entry ?’ "_" table)
    table))

(defconst rome--propertize
  (syntax-propertize-rules
   ;; The backslash of a lambda escapes nothing.
   ("\\(\\\\\\)(" (1 "."))))

(defconst rome-ro--propertize
  (syntax-propertize-rules
   ("\\(\\\\\\)(" (1 "."))
   ;; Within an operator, as in `<--', dashes open no comment.
   ("[+/|&><!$%^~=*]\\(--+\\)"
    (1 (unless (nth 8 (save-excursion (syntax-ppss (match-beginning 0))))
         (string-to-syntax "."))))))

;;;; Colours

(defconst rome--name "[[:alpha:]]\\(?:\\sw\\|\\s_\\)*")
(defconst rome--declared (concat "\\(?:" rome--name "\\|([-:+*\\/=.?|&><!@$%^~#]+)\\)"))
(defconst rome--constants '("prj" "inj" "syn" "ana" "fold" "fix"))

(defun rome--keywords (keywords constants)
  "Font Lock's rules for a dialect with its own KEYWORDS and CONSTANTS."
  `((,(concat "^\\(type\\)\\_>[ \t]*\\(" rome--declared "\\)?")
     (1 'font-lock-keyword-face) (2 'font-lock-type-face nil t))
    ("^import\\_>" (0 'font-lock-keyword-face)
     ("\\_<\\(hiding\\)\\_>[ \t]*(" nil nil (1 'font-lock-keyword-face)))
    (,(regexp-opt `("forall" "let" "Pi" "Sigma" "Mu" "Fold" ,@keywords) 'symbols)
     . 'font-lock-keyword-face)
    (,(regexp-opt (append rome--constants constants) 'symbols) . 'font-lock-builtin-face)
    ("\\_<String\\_>" . 'font-lock-type-face)
    (,(concat "^" rome--declared) . 'font-lock-function-name-face)
    ("#?\\_<['’]\\(?:\\sw\\|\\s_\\)+" . 'font-lock-constant-face)
    (,(concat "\\?\\(?:" rome--name "\\)?") . 'font-lock-warning-face)))

(defconst rome-font-lock-keywords
  (cons '("/?\\\\\\|[∀λΛΠΣμ]" . 'font-lock-keyword-face) (rome--keywords nil '("in" "out"))))

(defconst rome-ro-font-lock-keywords
  (rome--keywords '("in" "exists" "otherwise" "infixl" "infixr" "infix" "prefix" "postfix") nil))

;;;; Indentation

(defun rome--indentation ()
  "The column for this line, or nil to leave it.
Layout has meaning, so a line that could start a declaration stays where it is."
  (save-excursion
    (back-to-indentation)
    (let* ((state (syntax-ppss))
           (bracket (nth 1 state))
           (is-blank (eolp))
           (leads (looking-at-p "[|,)}^→⇒]\\|\\]\\|\\+\\+\\|[-=]>")))
      (cond
       ((nth 8 state) nil)
       ((and leads bracket)
        (goto-char bracket)
        (max rome-indent-offset
             (if (looking-at-p ".[ \t]*$") (current-indentation) (current-column))))
       (leads (max rome-indent-offset (current-indentation)))
       (is-blank (rome--indentation-of-new-line))))))

(defun rome--indentation-of-new-line ()
  "The column that the code before point asks of the next line."
  (let ((follows-gap (save-excursion (forward-line -1) (looking-at-p "[ \t]*$"))))
    (forward-comment (- (point)))
    (cond
     ((or follows-gap (bobp)) 0)
     ((save-excursion (back-to-indentation) (looking-at-p "\\(?:infix[lr]?\\|prefix\\|postfix\\) "))
      (current-indentation))
     ((looking-back (if (derived-mode-p 'rome-ro-mode) "\\_<in" ";") (- (point) 2))
      (max rome-indent-offset (current-indentation)))
     ((looking-back "[-=:.,|^+<>~({[→⇒▹▷]" (1- (point)))
      (+ rome-indent-offset (current-indentation)))
     (t (current-indentation)))))

(defun rome-indent-line ()
  "Indent this line.  Each repeated TAB goes a step further."
  (let ((column (if (and (eq this-command 'indent-for-tab-command) (eq last-command this-command))
                    (+ rome-indent-offset (current-indentation))
                  (rome--indentation))))
    (cond ((not column) 'noindent)
          ((<= (current-column) (current-indentation)) (indent-line-to column))
          (t (save-excursion (indent-line-to column))))))

;;;; The modes

(define-derived-mode rome-base-mode prog-mode "Rome"
  "What the modes of both dialects share.  Its hook runs for either."
  (setq-local comment-start "-- "
              comment-start-skip "\\(?:--+\\|{-\\)[ \t]*"
              parse-sexp-ignore-comments t
              indent-tabs-mode nil
              indent-line-function #'rome-indent-line
              electric-indent-inhibit t
              imenu-generic-expression
              `(("Types" ,(concat "^type[ \t]+\\(" rome--declared "\\)[^=\n]*=") 1)
                (nil ,(concat "^\\(" rome--declared "\\)[ \t]*:") 1))))

;;;###autoload
(define-derived-mode rome-mode rome-base-mode "Rome"
  "Major mode for .rome files."
  (setq-local font-lock-defaults '(rome-font-lock-keywords)
              syntax-propertize-function rome--propertize))

;;;###autoload
(define-derived-mode rome-ro-mode rome-base-mode "Ro"
  "Major mode for .ro files."
  (setq-local font-lock-defaults '(rome-ro-font-lock-keywords)
              syntax-propertize-function rome-ro--propertize))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.rome\\'" . rome-mode))
;;;###autoload
(add-to-list 'auto-mode-alist '("\\.ro\\'" . rome-ro-mode))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               '(((rome-mode :language-id "rome") (rome-ro-mode :language-id "ro")) "rome-lsp")
               t))

(provide 'rome-mode)
;;; rome-mode.el ends here
