<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.tacet.dsl.ui.spec" name="Tacet Spec" file-extensions="tacet"
        base-type="org.eclipse.core.runtime.text" default-charset="UTF-8"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.tacet.dsl.ui.editor" name="Tacet Editor" icon="icons/tacet.png" default="true"
        class="org.tacet.dsl.ui.editor.SpecEditor"
        contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor">
      <contentTypeBinding contentTypeId="org.tacet.dsl.ui.spec"/>
    </editor>
  </extension>
  <extension point="org.eclipse.ui.views">
    <category id="org.tacet.dsl.ui.views" name="Tacet"/>
    <view id="org.tacet.dsl.ui.power" name="Power" icon="icons/tacet.png"
        category="org.tacet.dsl.ui.views" class="org.tacet.dsl.ui.power.PowerView"/>
  </extension>
  <extension point="org.eclipse.ui.newWizards">
    <category id="org.tacet.dsl.ui.wizards" name="Tacet"/>
    <wizard id="org.tacet.dsl.ui.newSpec" name="Tacet Spec" icon="icons/tacet.png"
        category="org.tacet.dsl.ui.wizards" class="org.tacet.dsl.ui.wizard.NewSpecWizard">
      <description>Write a first spec for a gate-level design.</description>
    </wizard>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="*">
      <newWizardShortcut id="org.tacet.dsl.ui.newSpec"/>
      <view id="org.tacet.dsl.ui.power" relative="org.eclipse.ui.views.ProblemView"
          relationship="stack" visible="false"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.core.resources.markers" id="org.tacet.dsl.ui.problem"
      name="Tacet Problem">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
    <attribute name="code"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.tacet.dsl.ui.problem"
        class="org.tacet.dsl.ui.editor.MarkerFixes"/>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.tacet.dsl.ui.editing" name="Editing a Tacet Spec"
        parentId="org.eclipse.ui.textEditorScope"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <category id="org.tacet.dsl.ui.commands" name="Tacet"/>
    <command id="org.tacet.dsl.ui.compile" name="Compile" categoryId="org.tacet.dsl.ui.commands"
        description="Gate the design as the spec says, prove it, and write the outputs"/>
    <command id="org.tacet.dsl.ui.analyse" name="Analyse Again"
        categoryId="org.tacet.dsl.ui.commands" description="Start the spec's analysis afresh"/>
    <command id="org.tacet.dsl.ui.format" name="Format" categoryId="org.tacet.dsl.ui.commands"
        description="Format the spec"/>
    <command id="org.tacet.dsl.ui.openDeclaration" name="Open Declaration"
        categoryId="org.tacet.dsl.ui.commands"
        description="Open the spec, Verilog or Liberty line that declares a name"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.tacet.dsl.ui.compile" class="org.tacet.dsl.ui.power.CompileHandler">
      <activeWhen><reference definitionId="org.tacet.dsl.ui.editorIsActive"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.tacet.dsl.ui.compile" icon="icons/tacet.png"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.tacet.dsl.ui.compile" sequence="M1+M3+B" contextId="org.tacet.dsl.ui.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.tacet.dsl.ui.format" sequence="M1+M2+F" contextId="org.tacet.dsl.ui.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.tacet.dsl.ui.openDeclaration" sequence="F3"
        contextId="org.tacet.dsl.ui.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.tacet.dsl.ui.editorIsActive">
      <with variable="activeEditorId"><equals value="org.tacet.dsl.ui.editor"/></with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.tacet.dsl.ui.editor.menu?after=group.open">
      <command commandId="org.tacet.dsl.ui.openDeclaration"/>
      <command commandId="org.tacet.dsl.ui.format"/>
      <command commandId="org.tacet.dsl.ui.analyse"/>
      <command commandId="org.tacet.dsl.ui.compile"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=additions">
      <toolbar id="org.tacet.dsl.ui.toolbar" label="Tacet">
        <command commandId="org.tacet.dsl.ui.compile" tooltip="Compile the Tacet Spec">
          <visibleWhen><reference definitionId="org.tacet.dsl.ui.editorIsActive"/></visibleWhen>
        </command>
      </toolbar>
    </menuContribution>
  </extension>
</plugin>
