package org.tacet.dsl.generator

import static extension org.tacet.dsl.generator.Text.*

/** A page as HTML, in the look of report.html. */
package class HtmlPage {
  def static String of(Page page) {
    '''
      «PageHead.of(page.title + " · Clocking", "palette.css", "report.css", "guide.css")»
      <body>
      <header>
        <p class="brand">Clocking</p>
        <h1>«page.title.escaped»</h1>
        «FOR paragraph : page.introduction»
          <p>«paragraph.html»</p>
        «ENDFOR»
        <nav>
          «FOR section : page.sections.indexed»
            <a href="#section-«section.key»">«section.value.title.escaped»</a>
          «ENDFOR»
        </nav>
      </header>
      <main>
      «FOR section : page.sections.indexed»
        <section id="section-«section.key»">
        <h2>«section.value.title.escaped»</h2>
        «FOR part : section.value.parts»
          «part.shown»
        «ENDFOR»
        </section>
      «ENDFOR»
      </main>
      </body>
      </html>
    '''.withLineFeeds
  }

  def private static CharSequence shown(Page.Part part) {
    switch part {
      Page.Paragraph: '''<p«IF part.isNote» class="note"«ENDIF»>«part.text.html»</p>'''
      Page.Picture: part.svg
      Page.Table: '''
        <table>
          <tr>«FOR column : part.columns»<th«column.style»>«column.head.escaped»</th>«ENDFOR»</tr>
          «FOR row : part.rows»
            <tr>«FOR cell : row.indexed»<td«part.columns.get(cell.key).style»>«cell.value.html»</td>«ENDFOR»</tr>
          «ENDFOR»
        </table>
      '''
    }
  }

  def private static String style(Page.Column column) {
    if (column.isFigure) ' class="figure"' else ""
  }
}
