;;; rome-mode-tests.el --- `make test-emacs' runs these  -*- lexical-binding: t; -*-

(require 'eglot)
(require 'ert)
(require 'rome-mode)

(defconst rome-tests--workspace
  (expand-file-name "../../tests/editors/workspace" (file-name-directory load-file-name)))

(defun rome-tests--coloured (mode text face)
  "The stretches of TEXT to which MODE gives FACE."
  (with-temp-buffer
    (insert text)
    (funcall mode)
    (font-lock-ensure)
    (cl-loop for (start . end) being the intervals property 'face
             when (eq (get-text-property start 'face) face)
             collect (string-trim (buffer-substring-no-properties start end)))))

(ert-deftest rome-colours ()
  (pcase-dolist
      (`(,mode ,text ,face . ,wanted)
       '((rome-mode "f x' = sel r #'a ++ {’b ▹ t}" font-lock-constant-face "#'a" "’b")
         (rome-mode "f = λx. let letter = fix' in_; x" font-lock-keyword-face "λ" "let")
         (rome-mode "f = in (out x)" font-lock-builtin-face "in" "out")
         (rome-mode "import A hiding (x)\nhiding = 1" font-lock-keyword-face "import" "hiding")
         (rome-mode "a = 1 {- b {- c -} 2\nd = 3 -} 4\ne = 5" font-lock-function-name-face "a" "e")
         (rome-mode "s = \"-- \\\" {-\" ^ t" font-lock-string-face "\"-- \\\" {-\"")
         (rome-mode "f = add ?rest ?" font-lock-warning-face "?rest" "?")
         (rome-ro-mode "(<--) a b = a <-- b -- c" font-lock-comment-face "c")
         (rome-ro-mode "(<--) a = a\nλx = 1" font-lock-function-name-face "(<--)" "λx")
         (rome-ro-mode "f = let a = out in type" font-lock-keyword-face "let" "in")))
    (should (equal (rome-tests--coloured mode text face) wanted))))

(defun rome-tests--typed (mode keys)
  "What typing KEYS leaves in an empty buffer in MODE."
  (with-temp-buffer
    (switch-to-buffer (current-buffer))
    (funcall mode)
    (electric-pair-local-mode)
    (execute-kbd-macro keys)
    (buffer-string)))

(ert-deftest rome-typing ()
  (pcase-dolist
      (`(,mode ,keys ,wanted)
       '((rome-mode "x = (#'x := 1)\ry = 2" "x = (#'x := 1)\ny = 2")
         (rome-mode "f x =\rlet y = x;\ry\r\rg = 1" "f x =\n  let y = x;\n  y\n\ng = 1")
         (rome-mode "f = g (a\r| b\t)" "f = g (a\n      | b)")
         (rome-mode "f = g\r\t\tx" "f = g\n  x")
         (rome-ro-mode "f = \\(x : T). let y = x in\ry" "f = \\(x : T). let y = x in\n  y")
         (rome-ro-mode "infixl 6 +\rx = 1" "infixl 6 +\nx = 1")))
    (should (equal (rome-tests--typed mode keys) wanted))))

(ert-deftest rome-indenting-neither-joins-nor-parts-declarations ()
  (with-temp-buffer
    (let ((text "f = g\n  x\nh =\n  ( a\n  | b )\n\n{- a\n| b -}\ni = 1\n"))
      (insert text)
      (rome-mode)
      (indent-region (point-min) (point-max))
      (should (equal (buffer-string) text)))))

(defun rome-tests--wait-for (find)
  "The first answer of FIND that is not nil, within half a minute."
  (cl-loop repeat 300 thereis (funcall find) do (accept-process-output nil 0.1)))

(defun rome-tests--serve (file name type)
  "Check that Eglot shows an error typed into FILE, and TYPE at the last use of NAME."
  (let ((folder (make-temp-file "rome" t))
        (eglot-sync-connect t))
    (copy-directory rome-tests--workspace folder nil t t)
    (with-current-buffer (find-file (expand-file-name file folder))
      (unwind-protect
          (let (shown)
            (apply #'eglot (eglot--guess-contact))
            (goto-char (point-max))
            (insert "bad = add 1 nope\n")
            (save-buffer) ; Eglot sends edits when Emacs is idle, which a batch run never is.
            (search-backward name)
            (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
            (should (string-search type (rome-tests--wait-for (lambda () shown))))
            (flymake-start)
            (let ((found (car (rome-tests--wait-for #'flymake-diagnostics))))
              (should (string-search "nope" (flymake-diagnostic-text found)))))
        (when (eglot-current-server) (eglot-shutdown (eglot-current-server) nil 10))
        (kill-buffer)
        (delete-directory folder t)))))

(ert-deftest rome-eglot ()
  (rome-tests--serve "Main.rome" "size" "size : Shape -> Nat"))

(ert-deftest rome-ro-eglot ()
  (rome-tests--serve "Sum.ro" "box" "box : Size"))

;;; rome-mode-tests.el ends here
