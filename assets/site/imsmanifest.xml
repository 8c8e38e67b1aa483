<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="spright-course" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="spright-organization">
    <organization identifier="spright-organization">
      <title>SPRIGHT: the sparse Walsh-Hadamard transform</title>
      <item identifier="spright-item" identifierref="spright-site" isvisible="true">
        <title>SPRIGHT: the sparse Walsh-Hadamard transform</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="spright-site" type="webcontent" adlcp:scormtype="sco" href="$launched">
$files
    </resource>
  </resources>
</manifest>
