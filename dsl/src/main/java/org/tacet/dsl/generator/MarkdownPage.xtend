package org.tacet.dsl.generator

import static extension org.tacet.dsl.generator.Text.*

/** A page as Markdown, with GitHub's tables. Its pictures are files beside it. */
package class MarkdownPage {
  def static String of(Page page) {
    '''
      # Clocking of «Markdown.text(page.title)»
      «FOR paragraph : page.introduction»

        «paragraph.markdown»
      «ENDFOR»
      «FOR section : page.sections»

        ## «Markdown.text(section.title)»
        «FOR part : section.parts»

          «part.shown»
        «ENDFOR»
      «ENDFOR»
    '''.withLineFeeds
  }

  def private static CharSequence shown(Page.Part part) {
    switch part {
      Page.Paragraph: part.text.markdown
      Page.Picture: '''![«part.caption»](«part.file»)'''
      Page.Table: '''
        |«FOR column : part.columns» «column.head» |«ENDFOR»
        |«FOR column : part.columns»«IF column.isFigure»--:«ELSE»---«ENDIF»|«ENDFOR»
        «FOR row : part.rows»
          |«FOR cell : row» «cell.markdown» |«ENDFOR»
        «ENDFOR»
      '''
    }
  }
}
