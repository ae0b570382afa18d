package org.tacet.dsl.generator

import static extension org.tacet.dsl.generator.Text.*

/** The start of an HTML page that needs, and may load, no other file. */
package class PageHead {
  def static of(String title, String... styleSheets) '''
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
    <title>«title.escaped»</title>
    <style>
    «FOR sheet : styleSheets»
      «resource(PageHead, sheet)»
    «ENDFOR»
    </style>
    </head>
  '''
}
