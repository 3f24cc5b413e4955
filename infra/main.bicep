targetScope = 'subscription'

@description('Names the resource group, and makes the other names unique.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that offers Flex Consumption.')
@minLength(1)
param location string

@description('The most instances of each function, not of the app. An instance of a solving function runs one job at a time.')
@minValue(1)
@maxValue(1000)
param maximumInstanceCount int

@description('The most requests that one instance handles at a time. docs/deploying.md has the memory budget that bounds it.')
@minValue(1)
@maxValue(1000)
param httpConcurrency int

@description('The largest body that the Functions host reads, as it is sent. Past it the host answers an empty 500.')
@minValue(1)
param requestLimitMiB int

@description('The user, group or service principal that may manage keys. Empty grants nobody.')
param operatorId string = ''

@description('Further app settings, such as limits. A deployment removes any that were set by other means.')
param settings object = {}

var suffix = uniqueString(subscription().id, environmentName, location)
var tags = { 'azd-env-name': environmentName }

resource group 'Microsoft.Resources/resourceGroups@2024-11-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module identity 'identity.bicep' = {
  scope: group
  params: { name: 'id-normcloud-${suffix}', location: location, tags: tags }
}

module storage 'storage.bicep' = {
  scope: group
  params: {
    name: 'stnormcloud${suffix}'
    location: location
    tags: tags
    appId: identity.outputs.principalId
    operatorId: operatorId
  }
}

module monitoring 'monitoring.bicep' = {
  scope: group
  params: { suffix: suffix, location: location, tags: tags, appId: identity.outputs.principalId }
}

module app 'app.bicep' = {
  scope: group
  params: {
    suffix: suffix
    location: location
    tags: tags
    identityName: identity.outputs.name
    storageName: storage.outputs.name
    packageContainer: storage.outputs.packageContainer
    insightsName: monitoring.outputs.insightsName
    maximumInstanceCount: maximumInstanceCount
    httpConcurrency: httpConcurrency
    requestLimitMiB: requestLimitMiB
    settings: settings
  }
}

output NORMCLOUD_URL string = app.outputs.url
output NORMCLOUD_STORAGE_ACCOUNT string = storage.outputs.name
