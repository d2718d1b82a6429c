<?xml version="1.0" encoding="UTF-8"?>
<xsl:transform xmlns:xsl="http://www.w3.org/1999/XSL/Transform" version="1.0">
  <xsl:output method="xml" indent="yes"/>
  <xsl:key name="by-line" match="train" use="@line"/>
  <xsl:template match="timetable">
    <summary minutes="{sum(train/@minutes)}" coastal="{count(key('by-line', 'coast'))}">
      <xsl:apply-templates select="train">
        <xsl:sort select="@minutes" data-type="number"/>
      </xsl:apply-templates>
    </summary>
  </xsl:template>
  <xsl:template match="train">
    <xsl:variable name="end" select="stop[last()]"/>
    <trip>
      <xsl:choose>
        <xsl:when test="starts-with(@line, 'h')"><xsl:copy-of select="$end"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="substring($end, 1, 3)"/></xsl:otherwise>
      </xsl:choose>
    </trip>
  </xsl:template>
</xsl:transform>
