<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.tacet.feature" label="Tacet" version="${project.version}" provider-name="Tacet">
  <description>An editor for Tacet specs, whose quick-fixes show the power that they save.</description>
  <plugin id="org.tacet.dsl.ui" version="${project.version}" unpack="false"/>
</feature>
